using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using MapperGen.Querying;

namespace MapperGen;

/// <summary>The operators of an update. When one column is set twice, the later call wins.</summary>
/// <typeparam name="T">The entity.</typeparam>
/// <typeparam name="TSelf">The wrapper's own type, which each operator returns.</typeparam>
[LeadingCondition("Self")]
public abstract partial class SetWrapper<T, TSelf> : ConditionWrapper<T, TSelf>
    where TSelf : SetWrapper<T, TSelf>
{
    private protected SetWrapper(QueryModel model)
        : base(model) { }

    /// <summary>Sets the column. Null clears it.</summary>
    public TSelf Set<TValue>(Func<Columns<T>, Column<TValue>> column, TValue? value) =>
        Assign(Evaluate(column), target => target.Value(value));

    /// <summary>Sets the column. Null clears it.</summary>
    public TSelf Set<TValue>(Func<Columns<T>, Column<TValue>> column, TValue? value)
        where TValue : struct => Assign(Evaluate(column), target => target.Value(value));

    /// <summary>Sets the column. Null clears it.</summary>
    public TSelf Set(string column, object? value) => Assign(new NamedOperand(column), null, value);

    /// <summary>Sets the column to a value worked out from the row.</summary>
    public TSelf SetFrom<TValue>(Func<Columns<T>, Column<TValue>> column, Func<Columns<T>, Column<TValue>> value) =>
        Assign(Evaluate(column), target => Evaluate(value).OperandBeside(target));

    /// <summary>Adds to the column, in the database.</summary>
    public TSelf SetIncrBy<TValue>(Func<Columns<T>, Column<TValue>> column, TValue amount)
        where TValue : struct, INumber<TValue> => Assign(Evaluate(column), target => (target + amount).Operand);

    /// <summary>Adds to the column, in the database.</summary>
    public TSelf SetIncrBy(string column, object amount) => Assign(new NamedOperand(column), SqlFunction.Add, amount);

    /// <summary>Subtracts from the column, in the database.</summary>
    public TSelf SetDecrBy<TValue>(Func<Columns<T>, Column<TValue>> column, TValue amount)
        where TValue : struct, INumber<TValue> => Assign(Evaluate(column), target => (target - amount).Operand);

    /// <summary>Subtracts from the column, in the database.</summary>
    public TSelf SetDecrBy(string column, object amount) => Assign(new NamedOperand(column), SqlFunction.Subtract, amount);

    /// <summary>Adds an assignment in your own SQL: <c>$"score = score * {factor}"</c>.</summary>
    public TSelf SetSql([StringSyntax("sql")] SqlText sql) => Assign(new Assignment(null, new RawOperand(sql, bracketed: false)));

    /// <summary>Reaches only rows that still have this version. Reaching none is a conflict, as with an entity.</summary>
    public TSelf ExpectVersion(object version)
    {
        Model.ExpectedVersion = version ?? throw new ArgumentNullException(nameof(version));
        return Self;
    }

    private TSelf Assign<TValue>(Column<TValue> target, Func<Column<TValue>, Operand> value) =>
        Assign(new Assignment(target.Operand, value(target)));

    private TSelf Assign(NamedOperand target, SqlFunction? function, object? value)
    {
        var operand = new UnconvertedOperand(target, value);
        if (function is not { } arithmetic)
        {
            return Assign(new Assignment(target, operand));
        }

        if (value is null)
        {
            throw new ArgumentNullException(nameof(value), "A null amount would clear the column.");
        }

        return Assign(new Assignment(target, new FunctionOperand(arithmetic, result: null, target, operand)));
    }

    private TSelf Assign(Assignment assignment)
    {
        Model.Assignments = [.. Model.Assignments, assignment];
        return Self;
    }
}
