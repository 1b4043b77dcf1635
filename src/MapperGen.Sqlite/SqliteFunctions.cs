using System.Globalization;
using MapperGen.Core;
using Microsoft.Data.Sqlite;

namespace MapperGen.Sqlite;

/// <summary>Exact order and arithmetic for the types that SQLite stores as text. Nothing stored depends on these functions.</summary>
internal static class SqliteFunctions
{
    public const string Prefix = "mg_";
    public const string TimeCollation = "mg_time";

    public static void AddTo(SqliteConnection connection)
    {
        Unary(connection, "mg_decimal", value => SortableText(Coerce.ToDecimal(value)));
        Unary(connection, "mg_instant", value => Coerce.ToDateTimeOffset(value).UtcTicks);
        Unary(connection, "mg_ticks", value => Coerce.ToTimeSpan(value).Ticks);
        Unary(connection, "mg_real", value => Coerce.ToDouble(value));

        Arithmetic(connection, "mg_add", (left, right) => left + right);
        Arithmetic(connection, "mg_subtract", (left, right) => left - right);
        Arithmetic(connection, "mg_multiply", (left, right) => left * right);
        Arithmetic(connection, "mg_divide", (left, right) => right == 0 ? null : left / right);
        Arithmetic(connection, "mg_modulo", (left, right) => right == 0 ? null : left % right);

        Total(connection, "mg_sum", (sum, _) => sum);
        Total(connection, "mg_avg", (sum, count) => sum / count);
        Extreme(connection, "mg_min", sign: -1);
        Extreme(connection, "mg_max", sign: 1);
        connection.CreateCollation(TimeCollation, CompareTimes);
    }

    // A collation cannot fail, so text that is no time is compared as text.
    private static int CompareTimes(string left, string right) =>
        TicksOf(left) is { } first && TicksOf(right) is { } second ? first.CompareTo(second) : string.CompareOrdinal(left, right);

    private static long? TicksOf(string text)
    {
        if (text is [_, _, _, _, '-', ..])
        {
            return DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
                ? time.UtcTicks
                : null;
        }

        return TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out var span) ? span.Ticks : null;
    }

    private static bool IsNull([System.Diagnostics.CodeAnalysis.NotNullWhen(false)] object? value) => value is null or DBNull;

    private static void Unary(SqliteConnection connection, string name, Func<object, object> function) =>
        connection.CreateFunction<object?, object?>(name, value => IsNull(value) ? null : function(value), isDeterministic: true);

    private static void Arithmetic(SqliteConnection connection, string name, Func<decimal, decimal, decimal?> function)
    {
        connection.CreateFunction<object?, object?, string?>(name, Calculate, isDeterministic: true);

        string? Calculate(object? left, object? right)
        {
            if (IsNull(left) || IsNull(right))
            {
                return null;
            }

            var result = function(Coerce.ToDecimal(left), Coerce.ToDecimal(right));
            return result is null ? null : SqliteEncoding.ToText(result.Value);
        }
    }

    private static void Total(SqliteConnection connection, string name, Func<decimal, long, decimal> finish) =>
        connection.CreateAggregate<object?, (decimal Sum, long Count), string?>(
            name,
            (0m, 0L),
            (total, value) => IsNull(value) ? total : (total.Sum + Coerce.ToDecimal(value), total.Count + 1),
            total => total.Count == 0 ? null : SqliteEncoding.ToText(finish(total.Sum, total.Count)),
            isDeterministic: true
        );

    /// <summary>Takes a sort key and a value, and gives the value whose key is least or greatest.</summary>
    private static void Extreme(SqliteConnection connection, string name, int sign) =>
        connection.CreateAggregate<object?, object?, (object? Key, object? Value), object?>(
            name,
            (null, null),
            (best, key, value) => !IsNull(key) && (best.Key is null || sign * Compare(key, best.Key) > 0) ? (key, value) : best,
            best => best.Value,
            isDeterministic: true
        );

    private static int Compare(object left, object right) =>
        left is string text ? string.CompareOrdinal(text, (string)right) : ((long)left).CompareTo((long)right);

    /// <summary>Text of fixed width that sorts as the number does: a sign letter, then the digits, each taken from nine if it is negative.</summary>
    private static string SortableText(decimal number)
    {
        const int Width = 29 + 1 + 28;
        var text = Math.Abs(number).ToString("F28", CultureInfo.InvariantCulture).PadLeft(Width, '0');
        if (number >= 0)
        {
            return "p" + text;
        }

        return "n" + string.Concat(text.Select(c => c == '.' ? c : (char)('9' - c + '0')));
    }
}
