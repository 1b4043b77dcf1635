using System.Collections.Immutable;
using System.Composition;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MapperGen.CodeFixes;

/// <summary>Turns SQL that is joined with <c>+</c> into one interpolated string, whose values are bound. It mends <c>RawSql.Trust</c> of it, and the compiler's refusal of a plain string.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class InterpolationFix : CodeFixProvider
{
    private const string Title = "Use an interpolated string, whose values are bound";
    private const string CannotConvert = "CS1503";

    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [Rules.TrustedConcatenation.Id, CannotConvert];

    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var (document, token) = (context.Document, context.CancellationToken);
        var (root, model) = (
            await document.GetSyntaxRootAsync(token).ConfigureAwait(false),
            await document.GetSemanticModelAsync(token).ConfigureAwait(false)
        );
        if (
            root?.FindNode(context.Span).FirstAncestorOrSelf<ArgumentSyntax>()
                is not { Parent.Parent: InvocationExpressionSyntax call } argument
            || model is null
        )
        {
            return;
        }

        var isTrusted = context.Diagnostics[0].Id != CannotConvert;
        var takesSqlText = isTrusted
            ? model.GetTypeInfo(call, token).ConvertedType.Is("MapperGen.SqlText")
            : WantsSqlText(model, call, argument, token);
        if (
            takesSqlText
            && model.GetTypeInfo(argument.Expression, token).Type?.SpecialType == SpecialType.System_String
            && Interpolation.Of(model, argument.Expression) is { } code
        )
        {
            var text = await document.GetTextAsync(token).ConfigureAwait(false);
            var replaced = isTrusted ? call.Span : argument.Expression.Span;
            context.RegisterCodeFix(
                CodeAction.Create(Title, _ => Task.FromResult(document.WithText(text.Replace(replaced, code))), Title),
                context.Diagnostics[0]
            );
        }
    }

    private static bool WantsSqlText(
        SemanticModel model,
        InvocationExpressionSyntax call,
        ArgumentSyntax argument,
        CancellationToken token
    ) =>
        model
            .GetSymbolInfo(call, token)
            .CandidateSymbols.OfType<IMethodSymbol>()
            .Any(method =>
                method.Parameters.ElementAtOrDefault(call.ArgumentList.Arguments.IndexOf(argument))?.Type.Is("MapperGen.SqlText") == true
            );
}
