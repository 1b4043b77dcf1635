using System.Collections;

namespace MapperGen;

/// <summary>The values that tell one object of a result from another.</summary>
internal readonly record struct RowKey(object?[] Values)
{
    public bool IsEmpty => Array.TrueForAll(Values, value => value is null);

    public static RowKey Read(ValueReader reader, int[] ordinals) => new(Array.ConvertAll(ordinals, ordinal => ordinal < 0 || reader.IsNull(ordinal) ? null : reader.GetValue(ordinal)));

    public bool Equals(RowKey other) => StructuralComparisons.StructuralEqualityComparer.Equals(Values, other.Values);

    public override int GetHashCode() => StructuralComparisons.StructuralEqualityComparer.GetHashCode(Values);
}
