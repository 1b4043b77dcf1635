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
        foreach (var diagnostic in context.Diagnostics)
        {
            foreach (var edit in Prefixes.Select(prefix => Edit.From(diagnostic, prefix)).OfType<Edit>())
            {
                await RegisterAsync(context, diagnostic, edit).ConfigureAwait(false);
            }
        }
    }

    private static async Task RegisterAsync(CodeFixContext context, Diagnostic diagnostic, Edit edit)
    {
        // The file to edit need not be the one with the problem.
        var project = context.TextDocument.Project;
        var file = project
            .Documents.Concat(project.AdditionalDocuments)
            .FirstOrDefault(document => (document.FilePath ?? document.Name) == edit.Path);
        if (file is null)
        {
            return;
        }

        var text = await file.GetTextAsync(context.CancellationToken).ConfigureAwait(false);
        if (edit.ApplyTo(text) is not { } edited)
        {
            return;
        }

        Solution Changed() =>
            file is Document
                ? project.Solution.WithDocumentText(file.Id, edited)
                : project.Solution.WithAdditionalDocumentText(file.Id, edited);

        context.RegisterCodeFix(CodeAction.Create(edit.Title, _ => Task.FromResult(Changed()), equivalenceKey: edit.Title), diagnostic);
    }

    /// <summary>
    /// A fix as it is read back from a diagnostic. In C#, its line is 0 and its offset counts from the start of the file.
    /// </summary>
    private sealed record Edit(string Title, string Path, int Line, int Offset, string Original, string Replacement)
    {
        public static Edit? From(Diagnostic diagnostic, string prefix)
        {
            string Text(string name) => diagnostic.Properties[prefix + name]!;
            int Number(string name) => int.Parse(diagnostic.Properties[prefix + name] ?? "0", CultureInfo.InvariantCulture);

            return diagnostic.Properties.ContainsKey(prefix + "Replacement")
                ? new Edit(Text("Title"), Text("Path"), Number("Line"), Number("Offset"), Text("Original"), Text("Replacement"))
                : null;
        }

        /// <summary>Null if the file does not have the text that the fix replaces.</summary>
        public SourceText? ApplyTo(SourceText text)
        {
            var line = text.Lines[Math.Min(Line, text.Lines.Count - 1)];
            var span = new TextSpan(line.Start + Math.Max(0, Offset), Original.Length);
            if (span.End > text.Length || text.ToString(span) != Original)
            {
                return null;
            }

            var usesCrLf = text.Lines[0].EndIncludingLineBreak - text.Lines[0].End == 2;
            return text.Replace(span, usesCrLf ? Replacement.Replace("\n", "\r\n") : Replacement);
        }
    }
}
