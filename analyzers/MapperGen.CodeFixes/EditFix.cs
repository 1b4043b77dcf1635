using System.Collections.Immutable;
using System.Composition;
using System.Globalization;
using MapperGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;

namespace MapperGen.CodeFixes;

/// <summary>Applies the <see cref="Fix"/> that a diagnostic carries, to C# or to a mapper file.</summary>
[
    ExportCodeFixProvider(
        LanguageNames.CSharp,
        DocumentKinds = [nameof(TextDocumentKind.Document), nameof(TextDocumentKind.AdditionalDocument)]
    ),
    Shared
]
public sealed class EditFix : CodeFixProvider
{
    private static readonly string[] Prefixes = ["", Fix.AlternativePrefix];

    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
    [
        .. new[]
        {
            Rules.NotPartial,
            Rules.UnusableMethod,
            Rules.UnknownName,
            Rules.Unbindable,
            Rules.Unspliceable,
            Rules.MissingFilter,
            Rules.QuotedPlaceholder,
            Rules.MissingTenant,
            Rules.MissingRowFilter,
            Rules.SecondWhere,
            Rules.UnreadColumn,
            Rules.BadTag,
            Rules.MisspeltXmlName,
            Rules.InOpenFile,
            Rules.UnknownTable,
            Rules.UnknownColumn,
            Rules.UnknownStringColumn,
            Rules.QuotedHole,
            Rules.UnknownFill,
            Rules.UnknownSource,
        }.Select(rule => rule.Id),
    ];

    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var project = context.TextDocument.Project;
        foreach (
            var (diagnostic, prefix) in context.Diagnostics.SelectMany(diagnostic =>
                Prefixes.Where(prefix => diagnostic.Properties.ContainsKey(prefix + "Replacement")).Select(prefix => (diagnostic, prefix))
            )
        )
        {
            Func<string, string?> fix = name => diagnostic.Properties[prefix + name];
            if (
                project
                    .Documents.Concat(project.AdditionalDocuments)
                    .FirstOrDefault(document => (document.FilePath ?? document.Name) == fix("Path"))
                    is { } file
                && Edited(await file.GetTextAsync(context.CancellationToken).ConfigureAwait(false), fix) is { } text
            )
            {
                Task<Solution> Apply(CancellationToken _) =>
                    Task.FromResult(
                        file is Document
                            ? project.Solution.WithDocumentText(file.Id, text)
                            : project.Solution.WithAdditionalDocumentText(file.Id, text)
                    );
                context.RegisterCodeFix(CodeAction.Create(fix("Title")!, Apply, equivalenceKey: fix("Title")), diagnostic);
            }
        }
    }

    /// <summary>Null if the file does not have the text that the fix replaces.</summary>
    private static SourceText? Edited(SourceText text, Func<string, string?> fix)
    {
        var line = int.Parse(fix("Line") ?? "0", CultureInfo.InvariantCulture);
        var span = new TextSpan(
            text.Lines[Math.Min(line, text.Lines.Count - 1)].Start + Math.Max(0, int.Parse(fix("Offset")!, CultureInfo.InvariantCulture)),
            fix("Original")!.Length
        );
        var lineBreak = text.Lines[0].EndIncludingLineBreak - text.Lines[0].End == 2 ? "\r\n" : "\n";
        return span.End <= text.Length && text.ToString(span) == fix("Original")
            ? text.Replace(span, fix("Replacement")!.Replace("\n", lineBreak))
            : null;
    }
}
