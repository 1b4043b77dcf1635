using System.ComponentModel;
using System.Data.Common;
using MapperGen.Core;

namespace MapperGen.Infrastructure;

/// <summary>The current row of a result set, with its columns already matched to a type's members.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Row
{
    private readonly RowMap _map;
    private readonly string _statement;
    private readonly int[] _ordinals;

    internal Row(ValueReader reader, RowMap map, string statement, int[]? ordinals = null)
    {
        Reader = reader;
        _map = map;
        _statement = statement;
        _ordinals = ordinals ?? map.Match(reader, statement);
    }

    internal ValueReader Reader { get; }

    /// <summary>Whether the result has a column for the member.</summary>
    public bool Has(ColumnInfo column) => _ordinals[column.Index] >= 0;

    /// <summary>Reads a member that cannot be null.</summary>
    public TValue Get<TValue>(ColumnInfo<TValue> column)
    {
        // A reader that throws for a null by itself saves the question. Read then explains its error.
        if (!Reader.RefusesNull && IsNull(column))
        {
            throw UnexpectedNull(column);
        }

        return Read(column);
    }

    /// <summary>Reads a member of a nullable value type.</summary>
    public TValue? GetNullable<TValue>(ColumnInfo<TValue> column)
        where TValue : struct => IsNull(column) ? null : Read(column);

    /// <summary>Reads a member of a nullable reference type.</summary>
    public TValue? GetOrNull<TValue>(ColumnInfo<TValue> column)
        where TValue : class => IsNull(column) ? null : Read(column);

    /// <summary>Reads any column: through <paramref name="codec"/> if there is one, else as the driver gives it.</summary>
    internal object? GetBoxed(int ordinal, Codec? codec)
    {
        try
        {
            return Reader.IsNull(ordinal) ? null : codec?.ReadBoxed(Reader, ordinal) ?? Reader.GetValue(ordinal);
        }
        catch (Exception error) when (IsBadValue(error))
        {
            throw Unreadable(ordinal, _map.TypeName, codec?.ModelType ?? typeof(object), error);
        }
    }

    internal MappingException UnexpectedNull(ColumnInfo column) =>
        new(
            $"{_statement}: column '{Reader.GetName(_ordinals[column.Index])}' is NULL, and {Describe(column)} cannot be null. Make it nullable, or use COALESCE in the SQL."
        );

    private static bool IsBadValue(Exception error) => error is not (DbException or OperationCanceledException);

    private bool IsNull(ColumnInfo column) => Reader.IsNull(_ordinals[column.Index]);

    private TValue Read<TValue>(ColumnInfo<TValue> column)
    {
        var ordinal = _ordinals[column.Index];
        try
        {
            return column.Codec.Read(Reader, ordinal);
        }
        catch (Exception error) when (IsBadValue(error))
        {
            throw Reader.IsNull(ordinal) ? UnexpectedNull(column) : Unreadable(ordinal, Describe(column), typeof(TValue), error);
        }
    }

    private string Describe(ColumnInfo column) => column.Member.Length == 0 ? _map.TypeName : $"{_map.TypeName}.{column.Member}";

    // The message of a FormatException quotes the value, which may be a secret.
    private MappingException Unreadable(int ordinal, string target, Type type, Exception error)
    {
        var cause = error is FormatException ? "It is not in that type's format" : error.Message.TrimEnd('.');
        return new(
            $"{_statement}: column '{Reader.GetName(ordinal)}' holds a value that {target} ({type}) cannot take. "
                + $"{cause}. Change the member's type or its converter, or correct the value.",
            error
        );
    }
}
