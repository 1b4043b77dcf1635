using System.Collections.Immutable;
using System.Composition;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MapperGen.CodeFixes;

/// <summary>
/// Turns SQL that is joined with <c>+</c> into one interpolated string, whose values are bound. It mends <c>RawSql.Trust</c> of it, and the
/// compiler's refusal of a plain string.
/// </summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class InterpolationFix : CodeFixProvider
{
    private const string Title = "Use an interpolated string, whose values are bound";
    private const string CannotConvert = "CS1503";

    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [Rules.TrustedConcatenation.Id, CannotConvert];

    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var document = context.Document;
        var token = context.CancellationToken;
        var root = await document.GetSyntaxRootAsync(token).ConfigureAwait(false);
        var model = await document.GetSemanticModelAsync(token).ConfigureAwait(false);
        var argument = root?.FindNode(context.Span).FirstAncestorOrSelf<ArgumentSyntax>();
        if (model is null || argument?.Parent?.Parent is not InvocationExpressionSyntax call)
        {
            return;
        }

        // The call is either RawSql.Trust, which goes altogether, or the one that refused the string.
        var isTrust = context.Diagnostics[0].Id != CannotConvert;
        var takesSqlText = isTrust
            ? model.GetTypeInfo(call, token).ConvertedType.Is("MapperGen.SqlText")
            : WantsSqlText(model, call, argument, token);
        var isString = model.GetTypeInfo(argument.Expression, token).Type?.SpecialType == SpecialType.System_String;
        if (!takesSqlText || !isString || Interpolation.Of(model, argument.Expression) is not { } code)
        {
            return;
        }

        var text = await document.GetTextAsync(token).ConfigureAwait(false);
        var changed = document.WithText(text.Replace(isTrust ? call.Span : argument.Expression.Span, code));
        context.RegisterCodeFix(CodeAction.Create(Title, _ => Task.FromResult(changed), Title), context.Diagnostics[0]);
    }

    private static bool WantsSqlText(SemanticModel model, InvocationExpressionSyntax call, ArgumentSyntax argument, CancellationToken token)
    {
        var index = call.ArgumentList.Arguments.IndexOf(argument);
        var overloads = model.GetSymbolInfo(call, token).CandidateSymbols.OfType<IMethodSymbol>();
        return overloads.Any(method => method.Parameters.ElementAtOrDefault(index)?.Type.Is("MapperGen.SqlText") == true);
    }
}
