namespace MapperGen.Providers;

/// <summary>What a table does to an insert, besides storing the row. It is remembered until DDL runs or an insert fails.</summary>
internal sealed class TableTraits
{
    /// <summary>Whether a rule or a trigger may store a row elsewhere, so that the server counts and returns nothing for it.</summary>
    public bool MayRedirect { get; init; }

    /// <summary>Whether a trigger or a default would see the other rows of a statement, or run once for them all.</summary>
    public bool NeedsStatementForEachRow { get; init; }

    /// <summary>Whether the server would tell another column's generated value as the key.</summary>
    public bool TellsOtherColumn { get; init; }

    /// <summary>Whether the server refuses an insert with <c>RETURNING</c>.</summary>
    public bool RefusesReturning { get; init; }

    /// <summary>Whether the server refuses <see cref="SqlDialect.InsertUnlessDuplicate"/>, or its answer would prove nothing.</summary>
    public bool RefusesQuietInsert { get; init; }

    /// <summary>Whether a trigger may have written something, although the insert then skipped its row.</summary>
    public bool MayHaveTriggers { get; init; }

    /// <summary>A statement after which <see cref="LastKeyQuery"/> cannot give the key of an earlier insert.</summary>
    public string? ForgetLastKey { get; init; }

    /// <summary>A query that gives the key which the connection drew last, if the table shows a row with it.</summary>
    public string? LastKeyQuery { get; init; }

    /// <summary>A query that gives how many rows the transaction has put into the table and its children.</summary>
    public string? GainQuery { get; init; }

    /// <summary>Whether the last insert gave a key that its member takes with room to spare, so that the next one will too.</summary>
    public bool GivesGoodKeys { get; set; }
}

/// <summary>A table to look up in the catalog.</summary>
/// <param name="Quoted">Its name as SQL, with its schema.</param>
/// <param name="Schema">Its schema alone, if it names one.</param>
/// <param name="Name">Its name alone.</param>
/// <param name="Key">The name of its first key column.</param>
internal sealed record CatalogTable(string Quoted, string? Schema, string Name, string Key);
