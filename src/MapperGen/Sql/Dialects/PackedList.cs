using System.Text;
using MapperGen.Infrastructure;

namespace MapperGen.Sql;

/// <summary>Packs a long <c>IN</c> list into one text value, which sidesteps each database's limit on parameters.</summary>
internal static class PackedList
{
    /// <summary>Shorter lists bind each value, which lets the planner see them.</summary>
    private const int Threshold = 100;

    /// <summary>The one kind of the values, if the list is long enough to pack.</summary>
    public static ValueKind? KindOf(SqlValue[] values) => values.Length > Threshold ? CommonKind(values) : null;

    /// <summary>The one kind of the values; null if they have several.</summary>
    public static ValueKind? CommonKind(SqlValue[] values)
    {
        var kind = Array.Find(values, value => !value.IsNull).Kind;
        return Array.TrueForAll(values, value => value.IsNull || value.Kind == kind) ? kind : null;
    }

    /// <summary>A JSON array of each value's <paramref name="format"/>, as strings or bare.</summary>
    public static SqlValue ToJson(SqlValue[] values, Func<SqlValue, string> format, bool quoted) =>
        Pack(values, format, quoted, json: true);

    /// <summary>A PostgreSQL array literal. It differs from JSON in its brackets and in taking control characters as they are.</summary>
    public static SqlValue ToArrayLiteral(SqlValue[] values, Func<SqlValue, string> format) =>
        Pack(values, format, quoted: true, json: false);

    private static SqlValue Pack(SqlValue[] values, Func<SqlValue, string> format, bool quoted, bool json)
    {
        var text = new StringBuilder().Append(json ? '[' : '{');
        foreach (var value in values)
        {
            text.Append(text.Length > 1 ? "," : "");
            if (value.IsNull || !quoted)
            {
                text.Append(value.IsNull ? "null" : format(value));
                continue;
            }

            text.Append('"');
            foreach (var c in format(value))
            {
                _ =
                    c is '"' or '\\' ? text.Append('\\').Append(c)
                    : c < ' ' && json ? text.Append("\\u00").Append(Convert.ToHexString([(byte)c]))
                    : text.Append(c);
            }

            text.Append('"');
        }

        return SqlValue.Of(text.Append(json ? ']' : '}').ToString());
    }
}
