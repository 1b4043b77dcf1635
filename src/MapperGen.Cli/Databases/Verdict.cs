using MapperGen.Generator.Analysis.Schema;

namespace MapperGen.Cli.Databases;

/// <summary>A <c>#{...}</c>. Its type is null if only the caller knows it. A loose one has no column beside it to take a type from.</summary>
internal sealed record BoundValue(NetType? Type, bool IsLoose);

/// <summary><paramref name="Type"/> is spelled as in the catalog, and empty if the database does not say.</summary>
internal sealed record ResultColumn(string Name, string Type);

/// <summary>What a database makes of a statement.</summary>
internal abstract record Verdict;

internal sealed record Accepted(IReadOnlyList<ResultColumn> Columns) : Verdict;

/// <summary><paramref name="Offset"/> is the place in the statement, if the database gives one.</summary>
internal sealed record Refused(string Message, int? Offset = null) : Verdict
{
    public string Sentence =>
        $"The database says: {string.Join(' ', Message.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).TrimEnd('.')}.";
}

/// <summary>Only running the statement would tell.</summary>
internal sealed record Undecided(string Reason) : Verdict;
