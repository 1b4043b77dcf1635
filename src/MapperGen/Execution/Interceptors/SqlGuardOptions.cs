namespace MapperGen;

/// <summary>What the SQL guard lets through. Names ignore case.</summary>
public sealed class SqlGuardOptions
{
    /// <summary>True to allow what is no query, write or procedure call: DDL, and also the likes of <c>GRANT</c> and <c>SET</c>.</summary>
    public bool AllowDdl { get; init; }

    /// <summary>True to allow several statements in one text.</summary>
    public bool AllowSeveralStatements { get; init; }

    /// <summary>True to allow a hand-written update or delete that has no real condition.</summary>
    public bool AllowFullTableWrites { get; init; }

    /// <summary>Tables and schemas that no statement may name.</summary>
    public IReadOnlyCollection<string> DeniedTables { get; init; } = [];

    /// <summary>Functions and procedures that no statement may call.</summary>
    public IReadOnlyCollection<string> DeniedFunctions { get; init; } = [];
}
