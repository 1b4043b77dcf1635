using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.PostgreSql;

/// <summary>
/// Npgsql cuts a text at each semicolon outside quotes and brackets, also inside a function's <c>BEGIN ATOMIC ... END</c>.
/// So such a definition is put in quotes, and the server is asked to run what they hold.
/// </summary>
internal static class AtomicBodies
{
    public static string Protect(string text, SqlScript script)
    {
        var tokens = script.Tokens;
        var definitions = script.Statements.Where(statement =>
            statement is OtherStatementNode { Kind: OtherKind.Definition }
            && tokens.Any(statement.Start, statement.End, index => tokens[index].Is(";"))
        );

        // A definition binds no values, so the text that is sent has it as it was written.
        var edits = new TextEdits();
        var searchFrom = 0;
        foreach (var written in definitions.Select(script.TextOf))
        {
            var start = text.IndexOf(written, searchFrom, StringComparison.Ordinal);
            if (start >= 0)
            {
                searchFrom = start + written.Length;
                edits.Replace(start, searchFrom, $"DO {Quoted($"BEGIN EXECUTE {Quoted(written)}; END")}");
            }
        }

        return edits.ApplyTo(text);
    }

    private static string Quoted(string text)
    {
        var tag = "$mg";
        while (text.Contains(tag, StringComparison.Ordinal))
        {
            tag += "_";
        }

        return $"{tag}${text}{tag}$";
    }
}
