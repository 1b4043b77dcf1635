using System.Collections.Immutable;
using MapperGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace MapperGen.Analyzers;

/// <summary>Reports diagnostics, with their help links and their fixes.</summary>
internal sealed class Reporter(AnalyzerOptions options, Action<Diagnostic> report)
{
    public void Report(DiagnosticDescriptor rule, SyntaxNode node, params string[] arguments) =>
        Report(rule, node.GetLocation(), properties: null, arguments);

    public void Report(
        DiagnosticDescriptor rule,
        Location location,
        ImmutableDictionary<string, string?>? properties,
        params string[] arguments
    ) =>
        report(
            Diagnostic.Create(
                rule.LinkedTo(HelpLinks.LocalPage(options.AnalyzerConfigOptionsProvider.GlobalOptions)),
                location,
                properties,
                [.. arguments]
            )
        );

    /// <summary>
    /// Reports a name in a string, and offers the nearest of <paramref name="names"/>. The message ends in that, or else in
    /// <paramref name="advice"/>.
    /// </summary>
    public void Misspelt(
        DiagnosticDescriptor rule,
        SyntaxNode text,
        string name,
        IEnumerable<string> names,
        string advice,
        params string[] arguments
    )
    {
        var nearest = Spelling.Nearest(name, names);
        var fix = Fix.Rename(Position.Of(text), name, nearest);
        if (fix is not null)
        {
            // The position is that of the whole literal, quotes included.
            fix = fix with { Original = $"\"{name}\"", Replacement = $"\"{nearest}\"" };
        }

        Report(rule, text.GetLocation(), fix?.ToProperties(), [.. arguments, Spelling.Advice(nearest, advice)]);
    }
}
