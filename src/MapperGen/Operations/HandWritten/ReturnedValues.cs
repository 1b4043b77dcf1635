using System.ComponentModel;
using MapperGen.Core;

namespace MapperGen.Infrastructure;

/// <summary>One row whose values go back into a method's arguments: selected keys, or a procedure's out parameters.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ReturnedValues
{
    private readonly string _statement;
    private readonly (string Name, object? Value)[] _values;

    private ReturnedValues(string statement, Row row) =>
        (_statement, _values) = (
            statement,
            [.. Enumerable.Range(0, row.Reader.FieldCount).Select(ordinal => (row.Reader.GetName(ordinal), row.GetBoxed(ordinal, null)))]
        );

    /// <summary>The value in the named column, or without a name, at the position.</summary>
    public T Get<T>(RowMap<T> value, int position, string? column = null)
    {
        position = column is null
            ? position
            : Array.FindIndex(_values, found => string.Equals(found.Name, column, StringComparison.OrdinalIgnoreCase));
        return position >= 0 && position < _values.Length
            ? RowMaps.Convert(value, _values[position].Value, _statement)
            : throw new MappingException(
                $"{_statement} got no value for {column ?? "each of its keys or out parameters"}. Have the SQL return one."
            );
    }

    internal sealed class Map(string statement) : RowMap<ReturnedValues>("the returned values", [])
    {
        public override ReturnedValues Read(Row row) => new(statement, row);

        internal override int[] Match(ValueReader reader, string statement) => [];
    }
}
