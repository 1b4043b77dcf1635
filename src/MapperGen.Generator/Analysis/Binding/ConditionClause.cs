namespace MapperGen.Generator.Analysis.Binding;

/// <summary>The text of a <c>WHERE</c>, a <c>HAVING</c> or a join's <c>ON</c>, without that word.</summary>
internal sealed record ConditionClause(int Start, int End)
{
    /// <summary>In an outer join, the tables whose rows are kept whatever the condition says.</summary>
    public List<Source> Preserved { get; init; } = [];

    /// <summary>In an outer join, the tables that give nulls where the condition fails.</summary>
    public List<Source> Optional { get; init; } = [];

    public bool Contains(int place) => Start <= place && place < End;
}
