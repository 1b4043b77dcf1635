using MapperGen.Sql.Syntax;

namespace MapperGen.Sql;

/// <summary>MySQL runs what stands in <c>/*! ... */</c>, and MariaDB also in <c>/*M! ... */</c>. The lexer skips both as comments.</summary>
internal static class ExecutableComments
{
    public static bool AreIn(string text, SqlTokens tokens)
    {
        // The token after the last one starts at the end of the text.
        var gapStart = 0;
        for (var index = 0; index <= tokens.Count; index++)
        {
            var gap = text.AsSpan(gapStart, tokens[index].Start - gapStart);
            if (gap.Contains("/*!", StringComparison.Ordinal) || gap.Contains("/*M!", StringComparison.Ordinal))
            {
                return true;
            }

            gapStart = tokens[index].End;
        }

        return false;
    }
}
