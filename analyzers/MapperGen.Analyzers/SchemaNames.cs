using System.Text.RegularExpressions;
using MapperGen.Generator.Analysis.Checks;
using MapperGen.Generator.Diagnostics;

namespace MapperGen.Analyzers;

/// <summary>Checks the tables and columns of a whole interpolated statement, as in <c>db.Query</c>, against the schema.</summary>
internal static class SchemaNames
{
    private static readonly Regex Created = new(
        @"\b(create|alter)\s+(\w+\s+){0,2}(table|view)\s+(if\s+not\s+exists\s+)?\W*(\w+\W*\.\W*)?(?<name>\w+)",
        RegexOptions.IgnoreCase
    );

    public static void Check(InterpolatedSql sql, Databases databases, Reporter reporter)
    {
        var statement = InterpolatedSql.StatementOf(sql.Text);
        var outlines = StatementChecks.OutlinesOf(statement);
        if (databases.For(statement, outlines) is not { } database || !new NameCheck(statement, outlines, database, []).Run().Any())
        {
            return;
        }

        // Another call in the same file may make or alter the table.
        var created = Created.Matches(sql.Texts[0].Syntax.SyntaxTree.ToString()).Cast<Match>().Select(match => match.Groups["name"].Value);
        foreach (var problem in new NameCheck(statement, outlines, database, new(created, StringComparer.OrdinalIgnoreCase)).Run())
        {
            var location = sql.Locate(problem);
            var fix = problem.Fix is null ? null : problem.Fix with { Position = new(location.SourceTree!.FilePath, location.SourceSpan) };
            reporter.Report(Rules.ById(problem.Id), location, fix?.ToProperties(), [.. problem.Arguments]);
        }
    }
}
