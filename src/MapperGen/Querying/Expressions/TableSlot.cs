namespace MapperGen.Querying;

/// <summary>The identity of one table in one query. It tells the two sides of a self-join apart.</summary>
internal sealed class TableSlot;
