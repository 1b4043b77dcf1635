using System.Collections;
using MapperGen.Core;

namespace MapperGen.Operations;

/// <summary>The values that tell one object of a result from another. One integer, the usual case, is not boxed.</summary>
internal readonly record struct RowKey(object?[]? Values, long Number = 0)
{
    public bool IsEmpty => Values is not null && Array.TrueForAll(Values, value => value is null);

    public static RowKey Read(ValueReader reader, int[] ordinals)
    {
        if (ordinals is [var only] && only >= 0 && !reader.IsNull(only) && reader.IsInteger(only))
        {
            return new(Values: null, reader.GetInt64(only));
        }

        return new(ValuesAt(reader, ordinals));
    }

    public static object?[] ValuesAt(ValueReader reader, int[] ordinals) =>
        Array.ConvertAll(ordinals, ordinal => ordinal < 0 || reader.IsNull(ordinal) ? null : reader.GetValue(ordinal));

    public bool Equals(RowKey other) =>
        Number == other.Number && (Values == other.Values || StructuralComparisons.StructuralEqualityComparer.Equals(Values, other.Values));

    public override int GetHashCode() =>
        Values is null ? Number.GetHashCode() : StructuralComparisons.StructuralEqualityComparer.GetHashCode(Values);
}
