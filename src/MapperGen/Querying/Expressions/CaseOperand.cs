using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Sql;

namespace MapperGen.Querying;

/// <summary>What a branch of a <c>CASE</c> gives: an operand with its codec, or else a value that is not encoded yet.</summary>
internal readonly record struct CaseResult(Operand? Operand, Codec? Codec, object? Value)
{
    /// <summary>Whether it comes from a column, and so says how the other results are stored.</summary>
    public bool IsTyped => Operand is not (null or CaseOperand { HasOnlyValues: true });

    public static CaseResult Of<TValue>(Column<TValue>? column) => new(column?.Operand, column?.Codec, Value: null);

    public static CaseResult OfValue(object? value) => new(Operand: null, Codec: null, value);
}

internal readonly record struct CaseBranch(Predicate Condition, CaseResult Result);

/// <summary>
/// A searched <c>CASE</c>. If its results are only values, they are stored like whatever it is compared with or assigned to.
/// </summary>
/// <param name="branches">Each <c>WHEN</c>, in order.</param>
/// <param name="otherwise">The <c>ELSE</c>.</param>
/// <param name="codec">How its results are stored.</param>
/// <param name="partner">What it is compared with or assigned to.</param>
internal sealed class CaseOperand(CaseBranch[] branches, CaseResult otherwise, Codec codec, Operand? partner = null) : Operand
{
    public override int Depth { get; } = Nesting.Check(DepthBelow(branches, otherwise) + 1);

    public override bool IsAggregate => Results.Any(result => result.Operand?.IsAggregate == true);

    public bool HasOnlyValues { get; } = !otherwise.IsTyped && !Array.Exists(branches, branch => branch.Result.IsTyped);

    private IEnumerable<CaseResult> Results => branches.Select(branch => branch.Result).Append(otherwise);

    public override Codec CodecIn(QueryScope scope) => codec;

    public override Operand StoredAs(Codec wanted, Operand? beside) =>
        HasOnlyValues ? new CaseOperand(branches, otherwise, wanted, beside) : this;

    public override object? ConstantIn(QueryScope scope)
    {
        var constants = ReachableResults(scope).Select(result => ConstantOf(result, scope)).Distinct().ToList();
        return constants is [var only] ? only : null;
    }

    public override void Write(QueryScope scope)
    {
        scope.Sql.Append("CASE");

        // Only a column tells PostgreSQL that text is an enum or JSON, and whether a time has a zone. A branch that is never taken
        // names it.
        var needsColumnType = codec.Kind is ValueKind.String or ValueKind.DateTime or ValueKind.DateTimeOffset;
        var typeSource = Results.FirstOrDefault(result => result.IsTyped).Operand;
        if (needsColumnType && partner?.ColumnIn(scope) is not null)
        {
            partner.Write(scope.Then(" WHEN 1 = 0 THEN "));
            typeSource = partner;
        }

        foreach (var branch in branches)
        {
            branch.Condition.Write(scope.Then(" WHEN "));
            WriteResult(branch.Result, typeSource, scope.Then(" THEN "));
        }

        WriteResult(otherwise, typeSource, scope.Then(" ELSE "));
        scope.Sql.Append(" END");
    }

    private static int DepthBelow(CaseBranch[] branches, CaseResult otherwise)
    {
        var deepestBranch = branches.Max(branch => Math.Max(branch.Condition.Depth, branch.Result.Operand?.Depth ?? 0));
        return Math.Max(deepestBranch, otherwise.Operand?.Depth ?? 0);
    }

    private IEnumerable<CaseResult> ReachableResults(QueryScope scope)
    {
        foreach (var branch in branches)
        {
            var truth = branch.Condition.TruthIn(scope);
            if (truth != Truth.Never)
            {
                yield return branch.Result;
            }

            if (truth == Truth.Always)
            {
                yield break;
            }
        }

        yield return otherwise;
    }

    private object? ConstantOf(CaseResult result, QueryScope scope)
    {
        if (result.Operand is { } operand)
        {
            return operand.StoredAs(codec, beside: null).ConstantIn(scope);
        }

        return result.Value is null ? null : codec.EncodeBoxed(result.Value).Box();
    }

    private void WriteResult(CaseResult result, Operand? typeSource, QueryScope scope)
    {
        if (result.Operand?.StoredAs(codec, typeSource) is { } operand)
        {
            RequireSameEncoding(operand, scope);
            operand.Write(scope);
            return;
        }

        var value = result.Value is null ? SqlValue.Null(codec.Kind) : codec.EncodeBoxed(result.Value);
        codec.RequireStorable(value);
        scope.Sql.Bind(value, typeSource is null ? ValueRole.Loose : ValueRole.Column);
    }
}
