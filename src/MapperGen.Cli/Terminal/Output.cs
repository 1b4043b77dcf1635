using System.Text;
using System.Text.RegularExpressions;
using DiffPlex.Renderer;
using Spectre.Console;

namespace MapperGen.Cli.Terminal;

/// <summary>All that the tool prints. Without a <paramref name="terminal"/> it is plain lines, for pipes and logs.</summary>
internal sealed partial class Output(TextWriter results, TextWriter errors, IAnsiConsole? terminal = null)
{
    public TextWriter Results => results;

    public static Output ToConsole()
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return new(Console.Out, Console.Error, Console.IsOutputRedirected ? null : AnsiConsole.Console);
    }

    public static string Count(int number, string noun) => $"{number} {noun}{(number == 1 ? "" : "s")}";

    public void Line(string text) => results.WriteLine(OneLine(text));

    public void Report(Finding finding) => Line(finding.ToString());

    // A connection string can land in the wrong option, and be quoted back.
    public void Fail(string message, Place? place = null) =>
        errors.WriteLine($"{place?.ToString() ?? "mappergen"}: error: {OneLine(Password().Replace(message, "***"))}");

    public void Table(string[] headings, IReadOnlyList<string[]> rows)
    {
        if (terminal is null || rows.Count == 0)
        {
            foreach (var row in rows)
            {
                results.WriteLine(string.Join('\t', row.Select(OneLine)));
            }
            return;
        }

        var table = new Table().Border(TableBorder.Simple).AddColumns(headings);
        foreach (var row in rows)
        {
            table.AddRow(row.Select(cell => new Text(OneLine(cell))));
        }
        terminal.Write(table);
    }

    public void Difference(string path, string before, string after)
    {
        var difference = UnidiffRenderer.GenerateUnidiff(before, after, path, path, ignoreWhitespace: false);
        foreach (var line in difference.TrimEnd().ReplaceLineEndings("\n").Split('\n'))
        {
            Line(line);
        }
    }

    /// <summary>Shows a spinner while <paramref name="work"/> runs, which must print nothing.</summary>
    public T While<T>(string activity, Func<T> work) =>
        terminal is null ? work() : terminal.Status().Start(Markup.Escape(activity), _ => work());

    // A name from the database must neither start a line of its own nor steer the terminal.
    private static string OneLine(string text) => Controls().Replace(text, " ");

    [GeneratedRegex(@"[\p{Cc}\u2028\u2029]+")]
    private static partial Regex Controls();

    [GeneratedRegex(
        @"(?<=(password|pwd)\s*=).*|(?<=:/+[^/:@\s]*:).*(?=@)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.Singleline
    )]
    private static partial Regex Password();
}
