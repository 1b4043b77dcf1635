using System.Text;
using MapperGen.Infrastructure;

namespace MapperGen.Sql;

/// <summary>Packs a long <c>IN</c> list into one text value, which sidesteps each database's limit on parameters.</summary>
internal static class PackedList
{
    /// <summary>Shorter lists bind each value, which lets the planner see them.</summary>
    private const int Threshold = 100;

    /// <summary>The one kind of the values, if the list is long enough to pack.</summary>
    public static ValueKind? KindIfLong(SqlValue[] values) => values.Length > Threshold ? CommonKind(values) : null;

    /// <summary>The one kind of the values; null if they have several.</summary>
    public static ValueKind? CommonKind(SqlValue[] values)
    {
        var kind = FirstKind(values);
        return Array.TrueForAll(values, value => value.IsNull || value.Kind == kind) ? kind : null;
    }

    /// <summary>The kind of the first value that is not null.</summary>
    public static ValueKind FirstKind(SqlValue[] values) => Array.Find(values, value => !value.IsNull).Kind;

    /// <summary>A JSON array of each value's <paramref name="format"/>, as strings or bare.</summary>
    public static SqlValue ToJson(SqlValue[] values, Func<SqlValue, string> format, bool quoted) =>
        Pack(values, format, quoted, json: true);

    /// <summary>A PostgreSQL array literal. It differs from JSON in its brackets and in taking control characters as they are.</summary>
    public static SqlValue ToArrayLiteral(SqlValue[] values, Func<SqlValue, string> format) =>
        Pack(values, format, quoted: true, json: false);

    private static SqlValue Pack(SqlValue[] values, Func<SqlValue, string> format, bool quoted, bool json)
    {
        var text = new StringBuilder().Append(json ? '[' : '{');
        for (var index = 0; index < values.Length; index++)
        {
            var value = values[index];
            if (index > 0)
            {
                text.Append(',');
            }

            if (value.IsNull)
            {
                text.Append("null");
            }
            else if (quoted)
            {
                AppendQuoted(text, format(value), escapesControls: json);
            }
            else
            {
                text.Append(format(value));
            }
        }

        return SqlValue.Of(text.Append(json ? ']' : '}').ToString());
    }

    private static void AppendQuoted(StringBuilder text, string item, bool escapesControls)
    {
        text.Append('"');
        foreach (var c in item)
        {
            if (c is '"' or '\\')
            {
                text.Append('\\').Append(c);
            }
            else if (c < ' ' && escapesControls)
            {
                text.Append("\\u00").Append(Convert.ToHexString([(byte)c]));
            }
            else
            {
                text.Append(c);
            }
        }

        text.Append('"');
    }
}
