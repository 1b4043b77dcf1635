using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Reading;

/// <summary>Finds dynamic SQL in an attribute that lacks its <c>script</c>.</summary>
internal static class StrayTags
{
    /// <summary>The name of the first tag, and where it stands. Only a closing tag proves that a &lt; is no comparison.</summary>
    public static (int Offset, string Name)? First(string sql)
    {
        if (!sql.Contains("</"))
        {
            return null;
        }

        var tokens = AnyDatabase.Lex(sql);
        bool IsClosed(SqlToken name) =>
            tokens.Any(0, tokens.Count, at => tokens[at].Is("<") && tokens[at + 1].Is("/") && tokens[at + 2].Is(name.Text));
        var place = tokens.Find(1, tokens.Count, at =>
            tokens[at - 1].Is("<") && tokens[at].IsAny("if", "where", "set", "trim", "choose", "foreach") && IsClosed(tokens[at])
        );
        return place < tokens.Count ? (tokens[place].Start, tokens[place].Text) : null;
    }
}
