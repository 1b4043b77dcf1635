using System.Collections.Immutable;
using System.Composition;
using MapperGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MapperGen.CodeFixes;

/// <summary>Turns string columns into a lambda.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class LambdaFix : CodeFixProvider
{
    private const string Title = "Use a lambda";

    public override ImmutableArray<string> FixableDiagnosticIds { get; } = [Rules.StringColumn.Id];

    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var document = context.Document;
        var token = context.CancellationToken;
        var root = await document.GetSyntaxRootAsync(token).ConfigureAwait(false);
        var model = await document.GetSemanticModelAsync(token).ConfigureAwait(false);
        var argument = root?.FindToken(context.Span.Start).Parent?.Parent as ArgumentSyntax;
        if (
            !context.Diagnostics[0].Properties.TryGetValue("Lambda", out var lambda)
            || argument?.Parent?.Parent is not InvocationExpressionSyntax call
        )
        {
            return;
        }

        // A string column converts its value, as in Ge("age", "28"), where a lambda would not compile.
        var offset = context.Span.Start - call.SpanStart;
        var withLambda = call.ToString().Remove(offset, context.Span.Length).Insert(offset, lambda);
        if (!Binds(model!, call, SyntaxFactory.ParseExpression(withLambda)))
        {
            return;
        }

        var text = await document.GetTextAsync(token).ConfigureAwait(false);
        var changed = document.WithText(text.Replace(context.Span, lambda!));
        context.RegisterCodeFix(CodeAction.Create(Title, _ => Task.FromResult(changed), Title), context.Diagnostics[0]);
    }

    // The overloads that take the entity itself are obsolete.
    private static bool Binds(SemanticModel model, ExpressionSyntax call, ExpressionSyntax changed) =>
        model.GetSpeculativeSymbolInfo(call.SpanStart, changed, SpeculativeBindingOption.BindAsExpression).Symbol is { } method
        && !method.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == nameof(ObsoleteAttribute));
}
