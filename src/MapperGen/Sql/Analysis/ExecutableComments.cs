using MapperGen.Sql.Syntax;

namespace MapperGen.Sql;

/// <summary>MySQL runs what stands in <c>/*! ... */</c>, and MariaDB also in <c>/*M! ... */</c>. The lexer skips both as comments.</summary>
internal static class ExecutableComments
{
    private static readonly string[] Openings = ["/*!", "/*M!"];

    public static bool AreIn(SqlTokens tokens)
    {
        // The token after the last one starts at the end of the text.
        var gapStart = 0;
        for (var index = 0; index <= tokens.Count; index++)
        {
            var gap = tokens.Source.AsSpan(gapStart, tokens[index].Start - gapStart);
            if (gap.Contains(Openings[0], StringComparison.Ordinal) || gap.Contains(Openings[1], StringComparison.Ordinal))
            {
                return true;
            }

            gapStart = tokens[index].End;
        }

        return false;
    }

    /// <summary>The text without what opens those comments and the version after it, so that their content can be parsed.</summary>
    public static string Uncover(string text)
    {
        var pieces = text.Split(Openings, StringSplitOptions.None);
        return string.Join(' ', pieces.Select(piece => piece.TrimStart("0123456789".ToCharArray())));
    }
}
