using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Sql;

namespace MapperGen.Querying;

/// <summary>Two predicates joined by <c>AND</c> or <c>OR</c>. A long run of one of them counts, and is written, as one level.</summary>
internal sealed class Junction : Predicate
{
    // SQLite parses a run into a tree as deep as the run is long, and stops at 1,000.
    private const int MaxRunLength = 64;

    private readonly Predicate _left;
    private readonly Predicate _right;
    private readonly bool _isOr;

    private Junction(Predicate left, Predicate right, bool isOr)
    {
        _left = left;
        _right = right;
        _isOr = isOr;
        Depth = Nesting.Check(Math.Max(DepthBelow(left), DepthBelow(right)));
    }

    public override int Depth { get; }

    /// <summary>A missing side vanishes, with the connector.</summary>
    public static Predicate? And(Predicate? left, Predicate? right) =>
        left is null || right is null ? left ?? right : new Junction(left, right, isOr: false);

    public static Predicate? Or(Predicate? left, Predicate? right) =>
        left is null || right is null ? left ?? right : new Junction(left, right, isOr: true);

    public override Truth TruthIn(QueryScope scope) =>
        Truths.Combine(Terms().ConvertAll(term => term.TruthIn(scope)), decisive: _isOr ? Truth.Always : Truth.Never);

    public override SqlValue[]? ValuesOf(ColumnInfo column, QueryScope scope)
    {
        var each = Terms().ConvertAll(term => term.ValuesOf(column, scope));

        // One term confines an AND, but an OR is confined only if all its terms are.
        if (!_isOr)
        {
            return each.Find(values => values is not null);
        }

        return each.Contains(null) ? null : [.. each.SelectMany(values => values!)];
    }

    public override void Write(QueryScope scope)
    {
        var terms = Terms();
        WriteRun(scope, terms, 0, terms.Count);
    }

    public override void WriteClosed(QueryScope scope)
    {
        Write(scope.Then("("));
        scope.Sql.Append(')');
    }

    private int DepthBelow(Predicate term) => term is Junction junction && junction._isOr == _isOr ? term.Depth : term.Depth + 1;

    // No recursion, since a run can be many thousands long.
    private List<Predicate> Terms()
    {
        var terms = new List<Predicate>();
        var pending = new Stack<Predicate>([this]);
        while (pending.TryPop(out var next))
        {
            if (next is Junction junction && junction._isOr == _isOr)
            {
                pending.Push(junction._right);
                pending.Push(junction._left);
            }
            else
            {
                terms.Add(next);
            }
        }

        return terms;
    }

    private void WriteRun(QueryScope scope, List<Predicate> terms, int start, int end)
    {
        // A run that is too long is written as bracketed groups of this many terms.
        var step = (end - start + MaxRunLength - 1) / MaxRunLength;
        for (var index = start; index < end; index += step)
        {
            if (index > start)
            {
                scope.Sql.Append(_isOr ? " OR " : " AND ");
            }
            if (step == 1)
            {
                terms[index].WriteClosed(scope);
            }
            else
            {
                WriteRun(scope.Then("("), terms, index, Math.Min(index + step, end));
                scope.Sql.Append(')');
            }
        }
    }
}
