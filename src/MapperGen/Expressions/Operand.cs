using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>Something that has a value in SQL. Operands never change, so wrappers can share them.</summary>
internal abstract class Operand
{
    public virtual int Depth => 0;

    public virtual bool IsAggregate => false;

    /// <summary>The mapped column that this is, if it is one.</summary>
    public virtual ResolvedColumn? ColumnIn(QueryScope scope) => null;

    /// <summary>How its values are bound and read, if that is known.</summary>
    public virtual Codec? CodecIn(QueryScope scope) => ColumnIn(scope)?.Info.Codec;

    public ValueKind KindIn(QueryScope scope) => CodecIn(scope)?.Kind ?? ValueKind.Unknown;

    public abstract void Write(QueryScope scope);

    /// <summary>Writes it inside a function, where no column beside it tells its type.</summary>
    public virtual void WriteArgument(QueryScope scope) => Write(scope);

    /// <summary>Whether both are spelled alike and bind the same values.</summary>
    public bool IsSame(Operand other, QueryScope scope) => IsSameColumn(other, scope)
        || (GetType() == other.GetType() && ColumnIn(scope) is null && scope.Sql.Preview(() => Write(scope)) == scope.Sql.Preview(() => other.Write(scope)));

    public bool IsSameColumn(Operand other, QueryScope scope) =>
        this == other || (ColumnIn(scope) is { } mine && other.ColumnIn(scope) is { } theirs && mine.Info == theirs.Info && mine.Table == theirs.Table);
}

/// <summary>A column from a lambda.</summary>
internal sealed class MappedOperand(TableSlot slot, ColumnInfo column) : Operand
{
    public ColumnInfo Column => column;

    public override ResolvedColumn? ColumnIn(QueryScope scope) => scope.Resolve(slot, column);

    public override Codec CodecIn(QueryScope scope) => column.Codec;

    public override void Write(QueryScope scope) => scope.Write(scope.Resolve(slot, column));
}

/// <summary>A column from a string. Its spelling is checked at once; whether it is mapped, when the statement is known.</summary>
internal sealed class NamedOperand(string name) : Operand
{
    public SqlName Name { get; } = new(name);

    public override ResolvedColumn? ColumnIn(QueryScope scope) => scope.Resolve(Name);

    public override void Write(QueryScope scope)
    {
        if (ColumnIn(scope) is { } column)
        {
            scope.Write(column);
        }
        else
        {
            scope.Sql.Append(Name);
        }
    }

    /// <summary>Converts a value to this column's type.</summary>
    public SqlValue Encode(object? value, QueryScope scope)
    {
        if (CodecIn(scope) is not { } codec)
        {
            return Codecs.EncodeByType(value);
        }

        try
        {
            return value is null or DBNull ? SqlValue.Null(codec.Kind) : codec.EncodeBoxed(value);
        }
        catch (Exception error) when (Coerce.IsRefusal(error))
        {
            throw new ArgumentException($"The {value!.GetType()} given for column '{Name}' is not a valid {codec.ModelType}. Pass a value of the column's type.", error);
        }
    }
}

/// <summary>A value to bind.</summary>
internal abstract class BoundOperand : Operand
{
    public abstract SqlValue ValueIn(QueryScope scope);

    public sealed override void Write(QueryScope scope) => scope.Sql.Bind(ValueIn(scope), ValueRole.Column);

    public sealed override void WriteArgument(QueryScope scope) => scope.Sql.Bind(ValueIn(scope), ValueRole.Loose);
}

internal sealed class ValueOperand(SqlValue value) : BoundOperand
{
    public override SqlValue ValueIn(QueryScope scope) => value;
}

/// <summary>The value for a string column, which is converted once that column is known.</summary>
internal sealed class UnconvertedOperand(NamedOperand column, object? value) : BoundOperand
{
    public override SqlValue ValueIn(QueryScope scope) => column.Encode(value, scope);
}

/// <summary>A function of one or two operands. Without a <paramref name="result"/>, it has the type of the first.</summary>
internal sealed class FunctionOperand(SqlFunction function, Codec? result, Operand first, Operand? second = null) : Operand
{
    public override int Depth { get; } = Nesting.Check(Math.Max(first.Depth, second?.Depth ?? 0) + 1);

    public override bool IsAggregate => function is >= SqlFunction.Count and <= SqlFunction.Max || first.IsAggregate || second?.IsAggregate == true;

    public override Codec? CodecIn(QueryScope scope) => result ?? first.CodecIn(scope);

    public override void Write(QueryScope scope) =>
        scope.WriteTemplate(scope.Sql.Dialect.FunctionTemplate(function, second is null ? first.KindIn(scope) : KindIn(scope)), first, second);
}

internal sealed class CountAllOperand : Operand
{
    public override bool IsAggregate => true;

    public override Codec CodecIn(QueryScope scope) => Codecs.Int64;

    public override void Write(QueryScope scope) => scope.Sql.Append("COUNT(*)");
}

/// <summary>The user's SQL. In brackets, it is one operand whatever it holds.</summary>
internal sealed class RawOperand(SqlText text, bool bracketed) : Operand
{
    private readonly SqlText _text = text ?? throw new ArgumentNullException(nameof(text));

    public static RawOperand One { get; } = new($"1", bracketed: false);

    public override void Write(QueryScope scope)
    {
        scope.Sql.Append(bracketed ? "(" : "");
        _text.WriteTo(scope.Sql);
        scope.Sql.Append(bracketed ? ")" : "");
    }
}

/// <summary>The one column of a subquery in <c>FROM</c> that selected <paramref name="source"/>.</summary>
internal sealed class DerivedValue(Operand source) : Operand
{
    public const string Name = "mg_value";

    public override Codec? CodecIn(QueryScope scope) => source.CodecIn(scope);

    public override void Write(QueryScope scope) => scope.Sql.AppendName(Name);
}

/// <summary>A condition used as a value. Not every database lets a comparison stand there by itself.</summary>
internal sealed class PredicateOperand(Predicate predicate) : Operand
{
    public override int Depth => predicate.Depth;

    public override Codec CodecIn(QueryScope scope) => Codecs.Boolean;

    public override void Write(QueryScope scope)
    {
        predicate.Write(scope.Then("CASE WHEN "));
        scope.Sql.Append(" THEN ").Bind(Codecs.Boolean.Encode(true), ValueRole.Loose);
        predicate.Write(scope.Then(" WHEN NOT ("));
        scope.Sql.Append(") THEN ").Bind(Codecs.Boolean.Encode(false), ValueRole.Loose).Append(" END");
    }
}
