using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Analysis.Binding;

/// <summary>A <c>WHERE</c>, a <c>HAVING</c>, or a join's <c>ON</c> or <c>USING</c>. The last has no <paramref name="Condition"/>.</summary>
internal sealed record ConditionClause(ExpressionNode? Condition, int Start, int End)
{
    public ConditionClause(ConditionNode clause)
        : this(clause.Condition, clause.Start, clause.End) { }

    /// <summary>In an outer join, the tables whose rows are kept whatever the condition says.</summary>
    public List<Source> Preserved { get; init; } = [];

    /// <summary>In an outer join, the tables that give nulls where the condition fails.</summary>
    public List<Source> Optional { get; init; } = [];

    public bool Contains(int place) => Start <= place && place < End;
}
