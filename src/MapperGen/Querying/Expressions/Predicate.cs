using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.Querying;

/// <summary>A test on a row. Predicates never change, so wrappers can share them.</summary>
internal abstract class Predicate
{
    /// <summary>How deeply it nests, which <see cref="Nesting"/> limits.</summary>
    public virtual int Depth => 0;

    /// <summary>Whether it is known, without the database, to pass every row or none.</summary>
    public virtual Truth TruthIn(QueryScope scope) => Truth.Depends;

    /// <summary>The only values that a column of the first table can have in a row that passes. Null if it can have others.</summary>
    public virtual SqlValue[]? ValuesOf(ColumnInfo column, QueryScope scope) => null;

    /// <summary>Writes SQL that can stand beside <c>AND</c>, except that an <c>OR</c> leaves its brackets to the caller.</summary>
    public abstract void Write(QueryScope scope);

    /// <summary>Writes it so that nothing before or after can change its meaning.</summary>
    public virtual void WriteClosed(QueryScope scope) => Write(scope);

    protected static bool IsRootColumn(Operand operand, ColumnInfo column, QueryScope scope) =>
        operand.ColumnIn(scope) is { } found && found.Info == column && found.Table == scope.Root;

    /// <summary>Judges the SQL that <paramref name="write"/> writes, and leaves the scope's own statement alone.</summary>
    public static Truth TruthOf(QueryScope scope, Action<QueryScope> write)
    {
        var draft = scope.Draft();
        draft.Sql.Append("SELECT 1 WHERE ");
        write(draft);
        var command = draft.Sql.Build();
        var where = command.Shape.Tree.All<ConditionNode>()[0];
        return new ConditionJudge(command).TruthOf(where.Condition);
    }
}

internal sealed class Negation(Predicate inner) : Predicate
{
    public override int Depth { get; } = Nesting.Check(inner.Depth + 1);

    public override Truth TruthIn(QueryScope scope) => Truths.Opposite(inner.TruthIn(scope));

    public override void Write(QueryScope scope)
    {
        inner.Write(scope.Then("NOT ("));
        scope.Sql.Append(')');
    }
}

internal sealed class Comparison(Operand left, string comparison, Operand right) : Predicate
{
    public override int Depth => Math.Max(left.Depth, right.Depth);

    public override Truth TruthIn(QueryScope scope)
    {
        if (left.IsSameColumn(right, scope))
        {
            var allowsEqual = comparison.Contains('=');
            return allowsEqual ? Truth.Always : Truth.Never;
        }

        if (comparison is not ("=" or "<>") || left.ConstantIn(scope) is not { } mine || right.ConstantIn(scope) is not { } theirs)
        {
            return Truth.Depends;
        }

        var areEqual = mine.Equals(theirs);
        var holds = comparison == "=" ? areEqual : !areEqual;
        return holds ? Truth.Always : Truth.Never;
    }

    public override SqlValue[]? ValuesOf(ColumnInfo column, QueryScope scope)
    {
        if (comparison != "=")
        {
            return null;
        }

        if (IsRootColumn(left, column, scope))
        {
            return BoundValueOf(right);
        }

        return IsRootColumn(right, column, scope) ? BoundValueOf(left) : null;

        SqlValue[]? BoundValueOf(Operand operand) => operand is BoundOperand bound ? [bound.ValueIn(scope)] : null;
    }

    public override void Write(QueryScope scope)
    {
        left.RequireSameEncoding(right, scope);
        var kind = left.KindIn(scope);
        scope.WriteSortKey(left, kind);
        scope.Sql.Append(' ').Append(comparison).Append(' ');
        scope.WriteSortKey(right, kind);
    }
}

internal sealed class BetweenPredicate(Operand operand, Operand low, Operand high, bool negated) : Predicate
{
    public override int Depth => operand.Depth;

    public override void Write(QueryScope scope)
    {
        var kind = operand.KindIn(scope);
        scope.WriteSortKey(operand, kind);
        scope.Then(negated ? " NOT BETWEEN " : " BETWEEN ").WriteSortKey(low, kind);
        scope.Then(" AND ").WriteSortKey(high, kind);
    }
}

internal sealed class NullTest(Operand operand, bool negated) : Predicate
{
    public override int Depth => operand.Depth;

    public override Truth TruthIn(QueryScope scope)
    {
        // The first table's key is never null. A joined table's is, where a left join finds no match.
        var isRootKey = operand.ColumnIn(scope) is { Info.IsKey: true } column && column.Table == scope.Root;
        if (!isRootKey)
        {
            return Truth.Depends;
        }

        return negated ? Truth.Always : Truth.Never;
    }

    public override void Write(QueryScope scope)
    {
        operand.Write(scope);
        scope.Sql.Append(negated ? " IS NOT NULL" : " IS NULL");
    }
}

/// <summary><c>EXISTS</c> and <c>IN</c> over a subquery, which writes its own brackets.</summary>
internal sealed class SubqueryTest(Operand? operand, Operand subquery, bool negated) : Predicate
{
    public override int Depth => subquery.Depth;

    // An empty list inside it can leave the subquery without rows.
    public override Truth TruthIn(QueryScope scope) => TruthOf(scope, Write);

    public override void Write(QueryScope scope)
    {
        if (operand is null)
        {
            scope.Sql.Append(negated ? "NOT EXISTS " : "EXISTS ");
        }
        else
        {
            // A typed subquery selects its sort key. The user's own SQL gives plain values.
            var kind = subquery is RawOperand ? ValueKind.Unknown : operand.KindIn(scope);
            scope.WriteSortKey(operand, kind);
            scope.Sql.Append(negated ? " NOT IN " : " IN ");
        }

        subquery.Write(scope);
    }
}
