using System.Collections.Immutable;
using System.Composition;
using System.Text;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace MapperGen.CodeFixes;

/// <summary>Turns a <c>?:</c> on a condition, or a <c>??</c> on a column, into <c>Column.When</c>, where the result compiles.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class CaseFix : CodeFixProvider
{
    private const string Title = "Use Column.When";

    // The short name may be hidden, or not imported.
    private static readonly string[] Qualifiers = ["Column", "MapperGen.Column"];

    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [Rules.ConditionAsBool.Id, Rules.ColumnAsObject.Id];

    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var document = context.Document;
        var token = context.CancellationToken;
        var model = await document.GetSemanticModelAsync(token).ConfigureAwait(false);
        var root = await document.GetSyntaxRootAsync(token).ConfigureAwait(false);
        if (model is null || ChoiceAround(root?.FindNode(context.Span, getInnermostNodeForTie: true)) is not { } choice)
        {
            return;
        }

        var text = await document.GetTextAsync(token).ConfigureAwait(false);
        var replaced = choice.Parent as ParenthesizedExpressionSyntax ?? choice;
        foreach (var replacement in Spellings(choice, model))
        {
            var changed = document.WithText(text.Replace(replaced.Span, replacement));
            if (await CompilesAsync(changed, new TextSpan(replaced.SpanStart, replacement.Length), token).ConfigureAwait(false))
            {
                context.RegisterCodeFix(CodeAction.Create(Title, _ => Task.FromResult(changed), Title), context.Diagnostics);
                return;
            }
        }
    }

    /// <summary>The <c>?:</c> or <c>??</c> that starts with the node.</summary>
    private static ExpressionSyntax? ChoiceAround(SyntaxNode? node)
    {
        while (node?.Parent is ParenthesizedExpressionSyntax)
        {
            node = node.Parent;
        }

        return node?.Parent switch
        {
            ConditionalExpressionSyntax choice when choice.Condition == node => choice,
            BinaryExpressionSyntax choice when choice.IsKind(SyntaxKind.CoalesceExpression) && choice.Left == node => choice,
            _ => null,
        };
    }

    // Where the first value is of a narrower type than the others, as in "vip ? 0 : 2.5m", the type has to be named.
    private static IEnumerable<string> Spellings(ExpressionSyntax choice, SemanticModel model)
    {
        var branches = Branches(choice, model);
        var type = model.GetTypeInfo(choice).ConvertedType?.WithoutNull();
        var valueType = type.Is("MapperGen.Column") ? ((INamedTypeSymbol)type!).TypeArguments.FirstOrDefault() : type;
        string[] typeArguments = valueType is null ? [""] : ["", $"<{valueType.ToMinimalDisplayString(model, choice.SpanStart)}>"];
        return Qualifiers.SelectMany(qualifier => typeArguments.Select(argument => $"{qualifier}.When{argument}{branches}"));
    }

    /// <summary>All that follows the first <c>When</c>. A choice in the last place becomes more branches.</summary>
    private static string Branches(ExpressionSyntax choice, SemanticModel model)
    {
        var calls = new StringBuilder();
        var rest = choice;
        while (Split(rest, model) is var (condition, value, otherwise))
        {
            calls.Append(calls.Length == 0 ? "" : ".When").Append($"({condition}, {value})");
            rest = Bare(otherwise);
        }

        return calls.Append($".Else({rest})").ToString();
    }

    private static (string Condition, ExpressionSyntax Value, ExpressionSyntax Otherwise)? Split(
        ExpressionSyntax choice,
        SemanticModel model
    ) =>
        choice switch
        {
            ConditionalExpressionSyntax test when IsColumn(test.Condition, model) => (
                Bare(test.Condition).ToString(),
                Bare(test.WhenTrue),
                test.WhenFalse
            ),
            BinaryExpressionSyntax pair when pair.IsKind(SyntaxKind.CoalesceExpression) && IsColumn(pair.Left, model) => (
                $"{pair.Left} != null",
                Bare(pair.Left),
                pair.Right
            ),
            _ => null,
        };

    private static bool IsColumn(ExpressionSyntax value, SemanticModel model) =>
        model.GetTypeInfo(value).Type?.AndBases().Any(level => level.Is("MapperGen.Column")) == true;

    private static ExpressionSyntax Bare(ExpressionSyntax value) =>
        value is ParenthesizedExpressionSyntax inner ? Bare(inner.Expression) : value;

    /// <summary>Whether the statement around the change has no error.</summary>
    private static async Task<bool> CompilesAsync(Document document, TextSpan change, CancellationToken token)
    {
        var model = (await document.GetSemanticModelAsync(token).ConfigureAwait(false))!;
        var node = (await model.SyntaxTree.GetRootAsync(token).ConfigureAwait(false)).FindNode(change, getInnermostNodeForTie: true);
        var member = node.Ancestors().First(outer => outer is MemberDeclarationSyntax);
        var statement = node.Ancestors().LastOrDefault(outer => outer is StatementSyntax and not BlockSyntax) ?? member;

        // A variable that "var" declares takes the new type, and may not fit where it is used.
        var scope = statement is LocalDeclarationStatementSyntax ? member : statement;
        return !model.GetDiagnostics(scope.Span, token).Any(found => found.Severity == DiagnosticSeverity.Error);
    }
}
