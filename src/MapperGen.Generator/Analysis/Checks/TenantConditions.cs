using MapperGen.Generator.Analysis.Binding;
using MapperGen.Generator.Model;
using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Analysis.Checks;

/// <summary>
/// Tells whether the conditions on a table's tenant hold for each of its rows. It knows the common ways in which they do not,
/// and trusts any other test of the column.
/// </summary>
internal sealed class TenantConditions(SqlOutline outline, FilterCheck filters)
{
    private const string BesideOr = "an OR lets rows pass without the tenant's condition; put the alternatives in brackets";
    private const string InOuterJoin = "an outer join keeps its rows whatever the ON says; move the tenant's condition to the WHERE";
    private const string NoChoice = "its condition on the tenant column chooses no tenant; compare that column with the tenant";

    /// <summary>Whether each table keeps to one tenant. False while it is being judged, since two tables can ask for each other.</summary>
    private readonly Dictionary<Source, bool> _verdicts = [];

    private SqlTokens Tokens => outline.Tokens;

    /// <summary>Why other tenants' rows get through, with the cure. Null if they do not, or if the tenant is never tested.</summary>
    public string? LeakOf(Block owner, Source source)
    {
        if (filters.TableOf(source) is not { Tenant: not null } table || source.Entity?.Kind == EntityPartKind.Live)
        {
            return null;
        }

        _verdicts[source] = false;
        var leaks = outline.Blocks.SelectMany(block => LeaksIn(block, TestsIn(block, owner, source, table), source)).ToList();
        var leak = leaks.Contains(null) ? null : leaks.FirstOrDefault();
        _verdicts[source] = leak is null;
        return leak;
    }

    /// <summary>The places where the block names the source's filter or its tenant column.</summary>
    private List<int> TestsIn(Block block, Block owner, Source source, FilteredTable table)
    {
        var placeholders = block.Splices.Where(place => filters.IsFilterFor(outline, block, place, owner, source, table));
        var columns = block.Uses.Where(use =>
            FilterCheck.Names(outline, use, table.Tenant!)
            && (use.Clause == Clause.Condition || FilterCheck.IsTestedByAlias(outline, block, use))
            && filters.MayMean(block, QualifierOf(use), owner, source)
        );
        return [.. placeholders, .. columns.Select(use => use.Place)];
    }

    private IEnumerable<string?> LeaksIn(Block block, List<int> tests, Source source) =>
        tests
            .Select(place => block.Conditions.Find(clause => clause.Contains(place)))
            .Distinct()
            .Select(clause => clause is null ? null : LeakIn(block, clause, tests, source));

    private string? LeakIn(Block block, ConditionClause clause, List<int> tests, Source source)
    {
        if (clause.Preserved.Contains(source) && !IsMadeInner(block, clause))
        {
            return InOuterJoin;
        }

        if (clause.Condition is not { } condition)
        {
            return IsTiedToOneTenant(source, JoinedByUsing(block, clause)) ? null : NoChoice;
        }

        bool HasTest(ExpressionNode term) => tests.Exists(term.Contains);
        if (!Requires(condition, HasTest))
        {
            return BesideOr;
        }

        bool Chooses(ExpressionNode term) => HasTest(term) && !Excludes(term) && IsTiedToOneTenant(source, Equated(block, term));
        return Requires(condition, Chooses) ? null : NoChoice;
    }

    /// <summary>Whether a row can pass the condition only by a term that is <paramref name="wanted"/>.</summary>
    private bool Requires(ExpressionNode condition, Func<ExpressionNode, bool> wanted) =>
        condition.Bare switch
        {
            LogicalNode { Operator: LogicalOperator.And } all => all.Operands.Any(term => Requires(term, wanted)),
            LogicalNode any => any.Operands.All(alternative => Requires(alternative, wanted) || IsNeverTrue(alternative)),
            var term => wanted(term),
        };

    // Dynamic SQL often starts its alternatives with 1 = 0.
    private bool IsNeverTrue(ExpressionNode term) =>
        term.Bare
            is ComparisonNode
            {
                Left: LiteralNode { Kind: LiteralKind.Number } left,
                Operator: ComparisonOperator.Equal,
                Right: LiteralNode { Kind: LiteralKind.Number } right
            }
        && !outline.Script.AreSame(left, right);

    private static bool Excludes(ExpressionNode term) =>
        term
            is NotNode
                or TestNode { IsNegated: true }
                or ComparisonNode { Operator: ComparisonOperator.NotEqual or ComparisonOperator.IsNot };

    // Equal tenants are the right one only if the other table's is.
    private bool IsTiedToOneTenant(Source source, List<Source?> compared) =>
        !compared.Contains(source) || compared.Exists(other => other != source && IsOneTenants(other));

    private bool IsOneTenants(Source? other)
    {
        if (other is null || outline.Blocks.Find(block => block.Sources.Contains(other)) is not { } owner)
        {
            return true;
        }

        return _verdicts.TryGetValue(other, out var verdict) ? verdict : LeakOf(owner, other) is null;
    }

    /// <summary>The two tables of <c>a.x = b.x</c>, of which one that is not known is null. None for any other term.</summary>
    private static List<Source?> Equated(Block block, ExpressionNode term) =>
        term
            is ComparisonNode
            {
                Left: ColumnNode { Name.Qualifier: { } left },
                Operator: ComparisonOperator.Equal,
                Right: ColumnNode { Name.Qualifier: { } right }
            }
            ? [block.Find(left.Name), block.Find(right.Name)]
            : [];

    private static List<Source?> JoinedByUsing(Block block, ConditionClause clause) =>
        block.Uses.Find(use => clause.Contains(use.Place)) is { Owner: { } joined, Partners: { } partners } ? [joined, .. partners] : [];

    /// <summary>Whether the <c>WHERE</c> drops the rows that the outer join has filled with nulls.</summary>
    private bool IsMadeInner(Block block, ConditionClause join)
    {
        bool NeedsOptionalRow(ExpressionNode term) =>
            TestedTable(term) is { } label && join.Optional.Exists(source => source.Answers(label));

        return block.Where is { } where && Requires(where.Condition, NeedsOptionalRow);
    }

    /// <summary>The alias of the table whose row must be there for the term to hold. Null if there is none, or if it is not plain to see.</summary>
    private string? TestedTable(SqlNode term) =>
        term switch
        {
            SpliceNode => (outline.PartAt(term.Start) as EntityPart)?.Alias,
            ColumnNode column => column.Name.Qualifier?.Name,
            NullTestNode { IsNegated: false } => null,
            ComparisonNode or TestNode or OperationNode or CastNode => term
                .Children.Select(TestedTable)
                .FirstOrDefault(label => label is not null),
            _ => null,
        };

    private string? QualifierOf(NameUse use) => use.Qualifier is { } qualifier ? Tokens[qualifier].Name : null;
}
