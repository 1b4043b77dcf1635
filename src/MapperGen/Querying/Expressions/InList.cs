using MapperGen.Infrastructure;
using MapperGen.Sql;

namespace MapperGen.Querying;

internal sealed class InList(Operand operand, ValueList values, bool negated) : Predicate
{
    public override int Depth => operand.Depth;

    public override Truth TruthIn(QueryScope scope)
    {
        if (values.Count > 0)
        {
            return Truth.Depends;
        }

        return negated ? Truth.Always : Truth.Never;
    }

    public override SqlValue[]? ValuesOf(ColumnInfo column, QueryScope scope) =>
        !negated && IsRootColumn(operand, column, scope) ? values.Encode(scope) : null;

    public override void Write(QueryScope scope)
    {
        // Asked for first, so that an unknown column is refused even when the list is empty.
        var kind = operand.KindIn(scope);
        if (values.Count == 0)
        {
            scope.Sql.Append(negated ? "1 = 1" : "1 = 0");
            return;
        }

        scope.WriteSortKey(operand, kind);
        scope.Sql.Dialect.AppendIn(scope.Sql.Append(' '), values.Encode(scope), ValueRole.Column, negated);
    }
}

/// <summary>The values of an <c>IN</c>, copied when the wrapper was given them.</summary>
internal sealed record ValueList(int Count, Func<QueryScope, SqlValue[]> Encode)
{
    public static ValueList Of(SqlValue[] values) => new(values.Length, _ => values);

    public static ValueList Of<T>(Codec<T> codec, IEnumerable<T?> values) => Of(Encoded(values, codec.Encode));

    public static ValueList OfNullable<T>(Codec<T> codec, IEnumerable<T?> values)
        where T : struct => Of(Encoded(values, value => codec.Encode(value)));

    public static ValueList Of<T>(NamedOperand column, IEnumerable<T> values)
    {
        if (values is string)
        {
            throw new ArgumentException("In takes a list of values, not one text. Split the text, or use Eq.", nameof(values));
        }

        var copy = Encoded(values, value => (object?)value);
        return new(copy.Length, scope => Array.ConvertAll(copy, value => column.Encode(value, scope)));
    }

    private static TResult[] Encoded<T, TResult>(IEnumerable<T> values, Func<T, TResult> encode)
    {
        ArgumentNullException.ThrowIfNull(values);
        return values.Select(encode).ToArray();
    }
}
