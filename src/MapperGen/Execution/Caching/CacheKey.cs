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

    public static string Of(InterceptedStatement statement)
    {
        var (call, key) = (statement.Call, new StringBuilder());

        // The tenant can matter without being in the SQL, as under row-level security.
        Add(call.Source.Name);
        Add(call.Database.ConnectionString);
        Add(Convert.ToString(call.Executor.Router.Tenant, CultureInfo.InvariantCulture) ?? "");
        Add(statement.Command.ReadsSingles ? "exact" : "");
        Add(statement.Command.Shape.MarkedText);
        Array.ForEach(statement.Command.Values, value => Add(value.IsNull ? "" : "=" + value.ToInvariantText()));
        return key.ToString();

        void Add(string part) => key.Append(part.Length).Append(':').Append(part);
    }
}
