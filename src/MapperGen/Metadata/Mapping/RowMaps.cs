using System.ComponentModel;
using MapperGen.Core;
using MapperGen.Metadata;

namespace MapperGen.Infrastructure;

/// <summary>Maps for results that have no members: single values and dictionaries.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class RowMaps
{
    /// <summary>Each row as a dictionary of the driver's values, by column name in any letter case.</summary>
    public static RowMap<Dictionary<string, object?>> Dictionary => field ??= new DictionaryMap(null);

    /// <summary>The first column, as the driver gives it.</summary>
    public static RowMap<object?> FirstColumn => field ??= new FirstColumnMap(null);

    /// <summary>The first column, which cannot be null.</summary>
    public static RowMap<T> Scalar<T>(Codec<T> codec) => new ScalarMap<T, T>(codec, static (row, column) => row.Get(column));

    /// <summary>The first column, of a nullable value type.</summary>
    public static RowMap<T?> NullableScalar<T>(Codec<T> codec)
        where T : struct => new ScalarMap<T, T?>(codec, static (row, column) => row.GetNullable(column));

    /// <summary>The first column, of a nullable reference type.</summary>
    public static RowMap<T?> ScalarOrNull<T>(Codec<T> codec)
        where T : class => new ScalarMap<T, T?>(codec, static (row, column) => row.GetOrNull(column));

    /// <summary>A tuple, whose elements are the columns in order.</summary>
    public static RowMap<T> Positional<T>(ColumnInfo[] columns, Func<Row, ColumnInfo[], T> read) => new PositionalMap<T>(columns, read);

    /// <summary>Converts a value that has been read as the driver gave it.</summary>
    public static T Convert<T>(RowMap<T> scalar, object? value, string statement) =>
        scalar.Read(new Row(new SingleValue(value), scalar, statement));

    /// <summary>Counts and other numbers that the runtime asks for itself.</summary>
    internal static RowMap<long> Int64 { get; } = Scalar(Codecs.Int64);

    /// <summary>The map of a type that has no generated one, if it needs none.</summary>
    internal static RowMap<T>? BuiltIn<T>()
    {
        if (typeof(T) == typeof(Dictionary<string, object>))
        {
            return (RowMap<T>)(object)Dictionary;
        }

        if (typeof(T) == typeof(object))
        {
            return (RowMap<T>)(object)FirstColumn;
        }

        return Codecs.For(typeof(T)) is { } codec ? new BoxedScalarMap<T>(codec) : null;
    }
}
