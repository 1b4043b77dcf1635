using MapperGen.Infrastructure;

namespace MapperGen.Querying;

/// <summary>All that a wrapper has been told. Its parts never change, only get replaced, so a shallow copy is a full one.</summary>
internal sealed class QueryModel
{
    public TableSlot Slot { get; } = new();

    public string? Alias { get; set; }

    public Join[] Joins { get; set; } = [];

    public ConditionList Conditions { get; set; }

    /// <summary>The conditions that an entity stands for, once its table is known.</summary>
    public Func<ScopedTable, Predicate?>? Example { get; set; }

    public Column[] Selection { get; set; } = [];

    /// <summary>Chooses among the entity's columns when there is no <see cref="Selection"/>.</summary>
    public Func<ColumnInfo, QueryScope, bool>? ColumnFilter { get; set; }

    public bool IsDistinct { get; set; }

    public Operand[] Groups { get; set; } = [];

    public Predicate? Having { get; set; }

    public OrderTerm[] Orders { get; set; } = [];

    public RowRange? Limit { get; set; }

    public RowLock? Lock { get; set; }

    public Assignment[] Assignments { get; set; } = [];

    public SqlText? Prefix { get; set; }

    public SqlText? Last { get; set; }

    public string? Comment { get; set; }

    public bool AllowsAllRows { get; set; }

    public DeletedRows Deleted { get; set; }

    public object? ExpectedVersion { get; set; }

    /// <summary>Whether a result row stands for several of the table's.</summary>
    public bool MergesRows => IsDistinct || Groups.Length > 0 || Having is not null;

    public QueryModel Clone() => (QueryModel)MemberwiseClone();

    /// <summary>The caller's own conditions, without any filter.</summary>
    public Predicate? WhereIn(QueryScope scope) => Junction.And(Example?.Invoke(scope.Root), Conditions.Predicate);
}

/// <summary>A joined table. Its map is found from the first table's, since two projects can map one type.</summary>
internal sealed record Join(TableSlot Slot, Func<RowMap, RowMap> FindMap, bool IsLeft, Predicate On);

internal readonly record struct OrderTerm(Operand Operand, bool Ascending);

internal readonly record struct RowRange(long Offset, long Count);

/// <summary>One item of a <c>SET</c>. Without a <paramref name="Target"/>, the value is the user's SQL for the whole item.</summary>
internal readonly record struct Assignment(Operand? Target, Operand Value);
