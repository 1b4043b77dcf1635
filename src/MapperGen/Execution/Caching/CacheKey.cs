using System.Globalization;
using System.Text;

namespace MapperGen.Execution;

/// <summary>What makes two reads the same. Filters are part of the SQL and its values.</summary>
internal static class CacheKey
{
    /// <summary>A read that locks, streams, flushes, may write or is part of a write always goes to the database.</summary>
    public static bool CanCache(InterceptedStatement statement) =>
        statement is { Use: ResultUse.List, Command.NeedsColumnTypes: false }
        && statement.Call.Statement is { Kind: StatementKind.Select, Handling: null or { Flushes: null } }
        && WriteReach.OnlyReads(statement)
        && !statement.Command.Shape.Summary.HasEscapedName;

    /// <summary>The key under which a read's rows are kept.</summary>
    public static string Of(InterceptedStatement statement)
    {
        var call = statement.Call;
        var command = statement.Command;
        var key = new StringBuilder();
        Add(call.Source.Name);
        Add(call.Database.ConnectionString);

        // The tenant can matter without being in the SQL, as under row-level security.
        Add(Convert.ToString(call.Executor.Router.Tenant, CultureInfo.InvariantCulture) ?? "");

        // MySQL gives a float with more digits to a command that reads it as one.
        Add(command.ReadsSingles ? "exact" : "");
        Add(command.Shape.MarkedText);
        foreach (var value in command.Values)
        {
            // The prefix tells null from empty text.
            Add(value.IsNull ? "" : "=" + value.ToInvariantText());
        }

        return key.ToString();

        // Each part follows its length, so that no two lists of parts give the same key.
        void Add(string part) => key.Append(part.Length).Append(':').Append(part);
    }
}
