using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using MapperGen.Infrastructure;
using MapperGen.Querying;

namespace MapperGen;

/// <summary>A column, or a value worked out from columns, inside a wrapper's lambda.</summary>
[DebuggerDisplay("{Operand}")]
public class Column
{
    internal Column(Operand operand, string? alias = null)
    {
        Operand = operand;
        Alias = alias;
    }

    internal Operand Operand { get; }

    internal string? Alias { get; }

    /// <summary><c>COUNT(*)</c>: the rows in a group.</summary>
    public static Column<long> CountAll() => new(new CountAllOperand(), Codecs.Int64);

    /// <summary>Begins a <c>CASE</c> that gives <paramref name="value"/> for the rows that pass <paramref name="condition"/>.</summary>
    [OverloadResolutionPriority(1)]
    public static ColumnCase<TValue> When<TValue>(Condition condition, Column<TValue>? value) =>
        ColumnCase<TValue>.Empty.When(condition, value);

    /// <summary>Begins a <c>CASE</c> that gives <paramref name="value"/> for the rows that pass <paramref name="condition"/>.</summary>
    public static ColumnCase<TValue> When<TValue>(Condition condition, TValue? value) => ColumnCase<TValue>.Empty.When(condition, value);

    /// <summary>Begins a <c>CASE</c> that gives <paramref name="value"/> for the rows that pass <paramref name="condition"/>.</summary>
    public static ColumnCase<TValue> When<TValue>(Condition condition, TValue? value)
        where TValue : struct => ColumnCase<TValue>.Empty.When(condition, value);

    /// <summary>Names the column in the result, so that the member of that name receives it.</summary>
    public Column As(string name) => new(Operand, SqlName.RequireSimple(name));

    /// <summary>The number of values in a group that are not null.</summary>
    public Column<long> Count() => new(new FunctionOperand(SqlFunction.Count, Codecs.Int64, Operand), Codecs.Int64);

    /// <summary>The number of different values in a group that are not null.</summary>
    public Column<long> CountDistinct() => new(new FunctionOperand(SqlFunction.CountDistinct, Codecs.Int64, Operand), Codecs.Int64);

    /// <summary>Whether the value is null. A literal <c>== null</c> means the same.</summary>
    public Condition IsNull() => new(new NullTest(Operand, negated: false));

    /// <summary>Whether the value is not null.</summary>
    public Condition IsNotNull() => new(new NullTest(Operand, negated: true));

    /// <summary>Throws, since the value is known only in the database, and any other text would be bound in its place.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public override string ToString() => throw Misuse.AsText();
}

/// <summary>A column whose type, without <c>?</c>, is <typeparamref name="TValue"/>. Its operators build conditions; as in SQL, a comparison with a null value matches no row.</summary>
public class Column<TValue> : Column
{
    internal Column(Operand operand, Codec<TValue> codec)
        : base(operand) => Codec = codec;

    internal Codec<TValue> Codec { get; }

    /// <summary><c>IS NULL</c></summary>
    [OverloadResolutionPriority(1)]
    public static Condition operator ==(Column<TValue> column, NullLiteral? literal) => column.IsNull();

    /// <summary><c>IS NOT NULL</c></summary>
    [OverloadResolutionPriority(1)]
    public static Condition operator !=(Column<TValue> column, NullLiteral? literal) => column.IsNotNull();

    /// <summary><c>IS NULL</c></summary>
    [OverloadResolutionPriority(1)]
    public static Condition operator ==(NullLiteral? literal, Column<TValue> column) => column.IsNull();

    /// <summary><c>IS NOT NULL</c></summary>
    [OverloadResolutionPriority(1)]
    public static Condition operator !=(NullLiteral? literal, Column<TValue> column) => column.IsNotNull();

    // These two cannot be extensions of text columns alone: C# would prefer its own string + object to them.

    /// <summary>A text column followed by the text; null if either is null.</summary>
    public static Column<string> operator +(Column<TValue> column, string? text) => RequireText(column).Concat(text);

    /// <summary>The text followed by a text column; null if either is null.</summary>
    public static Column<string> operator +(string? text, Column<TValue> column)
    {
        var tail = RequireText(column);
        return tail.Apply(SqlFunction.Concat, tail.Value(text), tail.Operand);
    }

    /// <summary>Compares with a value.</summary>
    public static Condition operator ==(Column<TValue> column, TValue? value) => column.Compare("=", value);

    /// <summary>Compares with a value.</summary>
    public static Condition operator !=(Column<TValue> column, TValue? value) => column.Compare("<>", value);

    /// <summary>Compares with a value.</summary>
    public static Condition operator <(Column<TValue> column, TValue? value) => column.Compare("<", value);

    /// <summary>Compares with a value.</summary>
    public static Condition operator >(Column<TValue> column, TValue? value) => column.Compare(">", value);

    /// <summary>Compares with a value.</summary>
    public static Condition operator <=(Column<TValue> column, TValue? value) => column.Compare("<=", value);

    /// <summary>Compares with a value.</summary>
    public static Condition operator >=(Column<TValue> column, TValue? value) => column.Compare(">=", value);

    /// <summary>Compares with a value.</summary>
    public static Condition operator ==(TValue? value, Column<TValue> column) => column == value;

    /// <summary>Compares with a value.</summary>
    public static Condition operator !=(TValue? value, Column<TValue> column) => column != value;

    /// <summary>Compares with a value.</summary>
    public static Condition operator <(TValue? value, Column<TValue> column) => column > value;

    /// <summary>Compares with a value.</summary>
    public static Condition operator >(TValue? value, Column<TValue> column) => column < value;

    /// <summary>Compares with a value.</summary>
    public static Condition operator <=(TValue? value, Column<TValue> column) => column >= value;

    /// <summary>Compares with a value.</summary>
    public static Condition operator >=(TValue? value, Column<TValue> column) => column <= value;

    /// <summary>Compares two columns.</summary>
    public static Condition operator ==(Column<TValue> left, Column<TValue> right) => left.CompareTo("=", right);

    /// <summary>Compares two columns.</summary>
    public static Condition operator !=(Column<TValue> left, Column<TValue> right) => left.CompareTo("<>", right);

    /// <summary>Compares two columns.</summary>
    public static Condition operator <(Column<TValue> left, Column<TValue> right) => left.CompareTo("<", right);

    /// <summary>Compares two columns.</summary>
    public static Condition operator >(Column<TValue> left, Column<TValue> right) => left.CompareTo(">", right);

    /// <summary>Compares two columns.</summary>
    public static Condition operator <=(Column<TValue> left, Column<TValue> right) => left.CompareTo("<=", right);

    /// <summary>Compares two columns.</summary>
    public static Condition operator >=(Column<TValue> left, Column<TValue> right) => left.CompareTo(">=", right);

    /// <summary>Whether the value is one of <paramref name="values"/>. An empty list matches no row.</summary>
    public Condition In(IEnumerable<TValue?> values) => new(new InList(Operand, ValueList.Of(Codec, values), negated: false));

    /// <summary>Whether the value lies from <paramref name="low"/> to <paramref name="high"/>, both included.</summary>
    public Condition Between(TValue? low, TValue? high) => new(new BetweenPredicate(Operand, Value(low), Value(high), negated: false));

    /// <summary>The least value in a group.</summary>
    public Column<TValue> Min() => Apply(SqlFunction.Min);

    /// <summary>The greatest value in a group.</summary>
    public Column<TValue> Max() => Apply(SqlFunction.Max);

    /// <summary>Whether both are the same object. Use <c>==</c> for a condition.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public override bool Equals(object? obj) => obj is TValue and not Column ? throw Misuse.InEquals() : ReferenceEquals(this, obj);

    /// <inheritdoc/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public override int GetHashCode() => RuntimeHelpers.GetHashCode(this);

    internal ValueOperand Value(TValue? value) => new(Codec.Encode(value));

    internal Condition Compare(string comparison, TValue? value) => Compare(comparison, Value(value));

    internal Condition Compare(string comparison, Operand other) => new(new Comparison(Operand, comparison, other));

    internal Condition CompareTo(string comparison, Column<TValue> other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return new(new Comparison(OperandBeside(other), comparison, other.OperandBeside(this)));
    }

    /// <summary>Its operand, for where it is compared with or assigned to <paramref name="other"/>.</summary>
    internal Operand OperandBeside(Column<TValue> other) => Operand.StoredAs(other.Codec, other.Operand);

    internal Column<TValue> Apply(SqlFunction function) => new(new FunctionOperand(function, Codec, Operand), Codec);

    internal Column<TValue> Apply(SqlFunction function, Operand left, Operand right) =>
        new(new FunctionOperand(function, Codec, left, right), Codec);

    private static Column<string> RequireText(Column column) => column as Column<string> ?? throw Misuse.AsText();
}

/// <summary>The type that only a literal <c>null</c> converts to, so that <c>u.Name == null</c> can mean <c>IS NULL</c> while a null variable matches no row.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class NullLiteral
{
    private NullLiteral() { }
}
