using System.Collections;
using System.ComponentModel;
using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using MapperGen.Core;
using MapperGen.Querying;

namespace MapperGen.Infrastructure;

/// <summary>What a test needs beyond C#'s own operators: dictionaries, and values whose type is known only at run time.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Ognl
{
    /// <summary>As a whole test, any text is true. As an operand of and, or and not, only the word is.</summary>
    public static bool IsTrue(object? value, bool isOperand = false) =>
        value switch
        {
            null => false,
            string text when isOperand => text.Equals("true", StringComparison.OrdinalIgnoreCase),
            _ => value is string || AsNumber(value) != 0,
        };

    /// <summary><c>==</c>. Unlike in MyBatis, zero does not equal empty text.</summary>
    public static bool Equal(object? left, object? right) =>
        (left, right) switch
        {
            (null, _) or (_, null) => left == right,
            (string or char, string or char) or (Enum, string) or (string, Enum) => Text(left) == Text(right),
            _ => AsNumber(left) is { } first && AsNumber(right) is { } second ? first == second : left.Equals(right),
        };

    /// <summary><c>&lt;</c> and its kin. Null counts as zero, or as less than anything else.</summary>
    public static int Compare(object? left, object? right) =>
        (left, right) switch
        {
            (string or char, string or char) => string.CompareOrdinal(Text(left), Text(right)),
            _ when AsNumber(left ?? 0) is { } first && AsNumber(right ?? 0) is { } second => first.CompareTo(second),
            (null, _) or (_, null) => left is null ? -1 : 1,
            (IComparable first, _) when first.GetType() == right!.GetType() => first.CompareTo(right),
            _ => throw new ArgumentException(
                $"A test cannot order a {left!.GetType()} against a {right!.GetType()}. Pass values of one kind."
            ),
        };

    /// <summary>Text with another value after it. As in MyBatis, null reads "null".</summary>
    public static string Concat(object? left, object? right) => (Text(left) ?? "null") + (Text(right) ?? "null");

    /// <summary><c>+</c> on values of unknown types.</summary>
    public static object Add(object? left, object? right) =>
        left is string or char || right is string or char ? Concat(left, right) : Number(left) + Number(right);

    /// <summary>The value as a number.</summary>
    public static decimal Number(object? value) =>
        AsNumber(value ?? 0) ?? throw new ArgumentException($"A test cannot compute with a {value!.GetType()}. Pass a number.");

    /// <summary><c>toString()</c>, in any culture.</summary>
    public static string? Text(object? value) => Coerce.ToJavaText(value);

    /// <summary><c>size()</c> and <c>length</c></summary>
    public static int? Size(object? value) =>
        value switch
        {
            null => null,
            string text => text.Length,
            ICollection items => items.Count,
            _ => Items(value)!.Count(),
        };

    /// <summary><c>split()</c>, which in Java takes a regular expression and drops empty pieces at the end.</summary>
    public static string[]? Split(string? text, string pattern)
    {
        if (text is null)
        {
            return null;
        }

        if (text.Length == 0)
        {
            return [""];
        }

        // Without this option, .NET would add the pattern's groups to the pieces.
        var pieces = Regex.Split(text, pattern, RegexOptions.ExplicitCapture);
        var last = Array.FindLastIndex(pieces, piece => piece.Length > 0);

        // In Java, a match of no width at the start gives no empty piece before it.
        var first = pieces[0].Length == 0 && Regex.Match(text, pattern, RegexOptions.ExplicitCapture).Length == 0 ? 1 : 0;
        return pieces[first..Math.Max(first, last + 1)];
    }

    /// <summary><c>contains()</c> and <c>in</c></summary>
    public static bool Contains(object? whole, object? part)
    {
        if (whole is string text)
        {
            return Text(part) is { } piece && text.Contains(piece);
        }

        return Items(whole) is { } items && items.Any(item => Equal(item.Value, part));
    }

    /// <summary>A dictionary's value; null if it or the key is missing.</summary>
    public static TValue? Get<TKey, TValue>(IEnumerable<KeyValuePair<TKey, TValue>>? map, TKey? key) =>
        Find(map, key, out var value) ? value : default;

    /// <inheritdoc cref="Get"/>
    public static TValue? GetNullable<TKey, TValue>(IEnumerable<KeyValuePair<TKey, TValue>>? map, TKey? key)
        where TValue : struct => Find(map, key, out var value) ? value : null;

    /// <summary>A step into a value of unknown type, which must be a dictionary, or a collection or text that is asked its size.</summary>
    public static object? Step(object? owner, object? key) =>
        (owner, key) switch
        {
            (null, _) or (_, null) => null,
            (IEnumerable, "size") or (string or Array, "length") => Size(owner),
            (IEnumerable, "isEmpty" or "empty") => Size(owner) == 0,
            (IDictionary map, _) => map[key],
            (IEnumerable<KeyValuePair<string, object?>> map, string name) => Get(map, name),
            (IList list, int index) => list[index],
            _ => throw new ArgumentException(
                $"'{key}' cannot be read from a {owner.GetType()} that is held as an object, since nothing is reflected on. Declare its type, or pass a dictionary."
            ),
        };

    /// <summary>The items of a value of unknown type, each with its position or its key.</summary>
    public static IEnumerable<KeyValuePair<object, object?>>? Items(object? value) =>
        value switch
        {
            null => null,
            IDictionary map => map.Keys.Cast<object>().Select(key => KeyValuePair.Create(key, map[key])),
            IEnumerable items and not string => items.Cast<object?>().Select((item, index) => KeyValuePair.Create((object)index, item)),
            _ => throw new ArgumentException($"A {value.GetType()} has no items. Pass a collection."),
        };

    /// <summary>The items, each with its position.</summary>
    public static IEnumerable<(int Index, T Item)>? Indexed<T>(IEnumerable<T>? items) => items?.Index();

    /// <summary>What a test sees of a wrapper's segment: some text if it has content, and else null or empty text, as in MyBatis-Plus.</summary>
    public static string? Segment<T>(Wrapper<T>? wrapper, string name)
    {
        if (wrapper?.Model is not { } query)
        {
            return null;
        }

        return name switch
        {
            "sqlSelect" => query.Selection.Length > 0 || query.ColumnFilter is not null ? name : null,
            "sqlSet" => query.Assignments.Length > 0 ? name : null,
            "sqlFirst" => query.Prefix is null ? null : name,
            "sqlComment" => query.Comment is null ? null : name,
            _ => wrapper.NonEmptyOfWhere || HasClausesAfterWhere(query) ? name : "",
        };
    }

    private static bool HasClausesAfterWhere(QueryModel query) =>
        query is not { MergesRows: false, Orders: [], Limit: null, Last: null, Lock: null };

    private static decimal? AsNumber(object value) =>
        value switch
        {
            string text => decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var parsed) ? parsed : null,
            JsonElement => throw new ArgumentException(
                "A test cannot judge a JsonElement. Deserialize the request into a class, or convert its values."
            ),
            double or float => decimal.CreateSaturating(Coerce.ToDouble(value)),
            IConvertible and not (char or DateTime or DBNull) => Coerce.ToDecimal(value),
            _ => null,
        };

    private static bool Find<TKey, TValue>(IEnumerable<KeyValuePair<TKey, TValue>>? map, TKey? key, out TValue? value)
    {
        value = default;
        if (key is null)
        {
            return false;
        }

        return map switch
        {
            IReadOnlyDictionary<TKey, TValue> readable => readable.TryGetValue(key, out value),
            IDictionary<TKey, TValue> writable => writable.TryGetValue(key, out value),
            _ => false,
        };
    }
}
