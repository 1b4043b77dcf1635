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
        bool HasTest(int start, int end) => tests.Exists(place => start <= place && place < end);

        if (clause.Preserved.Contains(source) && !IsMadeInner(block, clause))
        {
            return InOuterJoin;
        }

        if (!Requires(clause.Start, clause.End, HasTest))
        {
            return BesideOr;
        }

        bool Chooses(int start, int end) => HasTest(start, end) && ChoosesTenant(block, start, end, source);
        return Requires(clause.Start, clause.End, Chooses) ? null : NoChoice;
    }

    /// <summary>Whether a row can pass the condition only by a term that is <paramref name="wanted"/>.</summary>
    private bool Requires(int start, int end, Func<int, int, bool> wanted)
    {
        if (ConditionText.Split(Tokens, start, end, "OR", "XOR") is { Count: > 1 } alternatives)
        {
            return alternatives.TrueForAll(part => Requires(part.Start, part.End, wanted) || IsNeverTrue(part.Start, part.End));
        }

        if (ConditionText.Split(Tokens, start, end, "AND") is { Count: > 1 } terms)
        {
            return terms.Exists(term => Requires(term.Start, term.End, wanted));
        }

        var isGroup = Tokens[start].Is("(") && Tokens.Closing(start) == end - 1 && !StatementParser.HoldsQuery(outline, start);
        return isGroup ? Requires(start + 1, end - 1, wanted) : wanted(start, end);
    }

    // Dynamic SQL often starts its alternatives with 1 = 0.
    private bool IsNeverTrue(int start, int end) =>
        end - start == 3
        && Tokens[start].Kind == SqlTokenKind.Number
        && Tokens[start + 1].Is("=")
        && Tokens[start + 2].Kind == SqlTokenKind.Number
        && Tokens[start].Text != Tokens[start + 2].Text;

    private bool ChoosesTenant(Block block, int start, int end, Source source)
    {
        if (outline.Find(start, end, Excludes) < end && !Tokens[start].Is("CASE"))
        {
            return false;
        }

        // Equal tenants are the right one only if the other table's is.
        var compared = ComparedTables(block, start, end);
        return !compared.Contains(source) || compared.Exists(other => other != source && IsOneTenants(other));
    }

    private bool Excludes(int place) => Tokens[place].IsAny("<>", "!=") || (Tokens[place].Is("NOT") && !Tokens[place + 1].Is("DISTINCT"));

    private bool IsOneTenants(Source? other)
    {
        if (other is null || outline.Blocks.Find(block => block.Sources.Contains(other)) is not { } owner)
        {
            return true;
        }

        return _verdicts.TryGetValue(other, out var verdict) ? verdict : LeakOf(owner, other) is null;
    }

    /// <summary>The two tables of <c>a.x = b.x</c>, or all that a <c>USING</c> joins. One that is not known is null.</summary>
    private List<Source?> ComparedTables(Block block, int start, int end)
    {
        var uses = block.Uses.FindAll(use => start <= use.Place && use.Place < end);
        if (uses is [{ Owner: { } joined, Partners: { } partners }, ..])
        {
            return [joined, .. partners];
        }

        var isEquation =
            uses is [{ Qualifier: not null } left, { Qualifier: not null } right]
            && left.Qualifier == start
            && Tokens[left.Place + 1].Is("=")
            && right.Qualifier == left.Place + 2
            && right.Place == end - 1;
        return isEquation ? uses.ConvertAll(use => block.Find(QualifierOf(use)!)) : [];
    }

    /// <summary>Whether the <c>WHERE</c> drops the rows that the outer join has filled with nulls.</summary>
    private bool IsMadeInner(Block block, ConditionClause join)
    {
        bool IsOptional(string? label) => label is not null && join.Optional.Exists(source => source.Answers(label));

        bool NeedsOptionalRow(int start, int end) =>
            outline.PartAt(start) is EntityPart filter
                ? IsOptional(filter.Alias)
                : Tokens[start + 1].Is(".")
                    && IsOptional(Tokens[start].Name)
                    && !(Tokens[start + 3].Is("IS") && Tokens[start + 4].Is("NULL"));

        return block.Where is var (where, after) && Requires(where + 1, after, NeedsOptionalRow);
    }

    private string? QualifierOf(NameUse use) => use.Qualifier is { } qualifier ? Tokens[qualifier].Name : null;
}
