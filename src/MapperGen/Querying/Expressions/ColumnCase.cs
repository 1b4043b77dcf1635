using System.Runtime.CompilerServices;
using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Querying;

namespace MapperGen;

/// <summary>A <c>CASE</c> that <c>Column.When</c> has begun. <c>Else</c> ends it, and gives the column.</summary>
public sealed class ColumnCase<TValue>
{
    private readonly CaseBranch[] _branches;

    private ColumnCase(CaseBranch[] branches) => _branches = branches;

    internal static ColumnCase<TValue> Empty { get; } = new([]);

    /// <summary>Gives <paramref name="value"/> for the rows that pass <paramref name="condition"/>, and no earlier one.</summary>
    [OverloadResolutionPriority(1)]
    public ColumnCase<TValue> When(Condition condition, Column<TValue>? value) => Add(condition, CaseResult.Of(value));

    /// <summary>Gives <paramref name="value"/> for the rows that pass <paramref name="condition"/>, and no earlier one.</summary>
    public ColumnCase<TValue> When(Condition condition, TValue? value) => Add(condition, CaseResult.OfValue(value));

    /// <inheritdoc cref="Column.ToString"/>
    public override string ToString() => throw Misuse.AsText();

    internal ColumnCase<TValue> Add(Condition condition, CaseResult result)
    {
        ArgumentNullException.ThrowIfNull(condition);
        return new([.. _branches, new CaseBranch(condition.Predicate, result)]);
    }

    internal Column<TValue> End(CaseResult otherwise)
    {
        CaseResult[] results = [.. _branches.Select(branch => branch.Result), otherwise];
        var firstColumn = Array.Find(results, result => result.IsTyped).Codec;
        var codec = firstColumn as Codec<TValue> ?? ByTypeCodec<TValue>.Create();
        return new Column<TValue>(new CaseOperand(_branches, otherwise, codec), codec);
    }
}

/// <summary>The ways to end a <c>CASE</c>. One that gives a <see cref="bool"/> is a condition.</summary>
public static class ColumnCaseOperators
{
    /// <summary>Gives <paramref name="value"/> for the rows that pass <paramref name="condition"/>, and no earlier one.</summary>
    public static ColumnCase<TValue> When<TValue>(this ColumnCase<TValue> cases, Condition condition, TValue? value)
        where TValue : struct => cases.Add(condition, CaseResult.OfValue(value));

    /// <summary>Gives <paramref name="value"/> for all other rows, also where a condition meets a null.</summary>
    [OverloadResolutionPriority(1)]
    public static Column<TValue> Else<TValue>(this ColumnCase<TValue> cases, Column<TValue>? value) => cases.End(CaseResult.Of(value));

    /// <summary>Gives <paramref name="value"/> for all other rows, also where a condition meets a null.</summary>
    public static Column<TValue> Else<TValue>(this ColumnCase<TValue> cases, TValue? value) => cases.End(CaseResult.OfValue(value));

    /// <summary>Gives <paramref name="value"/> for all other rows, also where a condition meets a null.</summary>
    public static Column<TValue> Else<TValue>(this ColumnCase<TValue> cases, TValue? value)
        where TValue : struct => cases.End(CaseResult.OfValue(value));

    /// <summary>Tests <paramref name="value"/> for all other rows, also where a condition meets a null.</summary>
    [OverloadResolutionPriority(3)]
    public static Condition Else(this ColumnCase<bool> cases, Column<bool>? value) => AsCondition(cases.End(CaseResult.Of(value)));

    /// <summary>Gives <paramref name="value"/> for all other rows, also where a condition meets a null.</summary>
    [OverloadResolutionPriority(2)]
    public static Condition Else(this ColumnCase<bool> cases, bool? value) => AsCondition(cases.End(CaseResult.OfValue(value)));

    private static Condition AsCondition(Column<bool> column) => new(column.Operand, column.Codec);
}
