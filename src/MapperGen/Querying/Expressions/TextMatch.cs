using System.Text;
using MapperGen.Infrastructure;
using MapperGen.Sql;

namespace MapperGen.Querying;

internal enum TextPlace
{
    Anywhere,
    Start,
    End,

    /// <summary>The text is a pattern, in which <c>%</c> and <c>_</c> are wildcards.</summary>
    Pattern,
}

/// <summary><c>LIKE</c>. It escapes with <c>!</c>, because no spelling of a backslash works on every database.</summary>
internal sealed class TextMatch(Operand operand, string? text, TextPlace place, bool negated) : Predicate
{
    public override int Depth => operand.Depth;

    public static TextMatch Of(Operand operand, string? text, TextPlace place) => new(operand, text, place, negated: false);

    public override Truth TruthIn(QueryScope scope)
    {
        if (!MatchesAll())
        {
            return Truth.Depends;
        }

        return negated ? Truth.Never : Truth.Always;
    }

    public override void Write(QueryScope scope)
    {
        if (operand.KindIn(scope) is not (ValueKind.String or ValueKind.Unknown))
        {
            throw new ArgumentException(
                $"Like needs a text column, and {operand.ColumnIn(scope)?.Info.Member ?? "this one"} is not. Use Eq or Between."
            );
        }

        operand.Write(scope);
        scope
            .Sql.Append(negated ? " NOT LIKE " : " LIKE ")
            .Bind(Codecs.String.Encode(Pattern(scope.Sql.Dialect)), ValueRole.Loose)
            .Append(" ESCAPE '!'");
    }

    private bool MatchesAll()
    {
        if (place != TextPlace.Pattern)
        {
            return text is "";
        }

        // One _ among the % leaves out only empty text, which is as good as all.
        return text is not null && text.Contains('%') && text.Replace("%", "") is "" or "_";
    }

    private string? Pattern(SqlDialect dialect)
    {
        if (text is null)
        {
            return null;
        }

        var pattern = new StringBuilder(place is TextPlace.Anywhere or TextPlace.End ? "%" : "", text.Length + 4);
        foreach (var c in text)
        {
            var special = c == '!' || (c is '%' or '_' && place != TextPlace.Pattern) || dialect.ExtraLikeWildcards.Contains(c);
            if (special)
            {
                pattern.Append('!');
            }

            pattern.Append(c);
        }

        return pattern.Append(place is TextPlace.Anywhere or TextPlace.Start ? "%" : "").ToString();
    }
}
