using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.Execution;

/// <summary>Refuses SQL that an application should never send. It comes after the user's interceptors, and so judges what they have written.</summary>
internal sealed class SqlGuard(SqlGuardOptions options) : StatementInterceptor("guard", order: 1000)
{
    private readonly HashSet<string> _tables = new(options.DeniedTables, StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _functions = new(options.DeniedFunctions, StringComparer.OrdinalIgnoreCase);

    internal override bool IsBuiltIn => true;

    public override ValueTask BeforeAsync(InterceptedStatement statement, CancellationToken cancellationToken) =>
        FaultOf(statement) is { } fault
            ? throw new StatementRefusedException(
                $"The SQL guard refuses {statement.Id}, which {fault}. Change the SQL or the guard's options, or mark the method [SkipInterceptors(\"guard\")]."
            )
            : default;

    private static bool IsDml(SqlTokens tokens, int start, int end) =>
        tokens[start].IsAny("SELECT", "WITH", "VALUES", "(", "INSERT", "REPLACE", "UPDATE", "DELETE", "MERGE", "CALL", "EXEC", "EXECUTE")
        && !tokens.Any(start, end, index => SelectsInto(tokens, start, index));

    // SELECT INTO creates a table, or on MySQL writes a file.
    private static bool SelectsInto(SqlTokens tokens, int start, int index) =>
        tokens[index].Is("INTO") && !tokens.Any(start, index, earlier => tokens[earlier].IsAny("INSERT", "REPLACE", "MERGE", "OUTPUT"));

    private static bool WritesEveryRow(SqlTokens tokens, Command command, int verb)
    {
        if (!SqlSummary.StartsStatement(tokens, verb) || !tokens[verb].IsAny("UPDATE", "DELETE"))
        {
            return false;
        }

        var depth = tokens[verb].Depth;
        var end = tokens.Find(verb, tokens.Count, index =>
            tokens[index].Depth < depth || (tokens[index].Depth == depth && tokens[index].IsAny(";", "RETURNING", "ORDER", "LIMIT"))
        );
        var where = tokens.Find(verb, end, index => tokens[index].Depth == depth && tokens[index].Is("WHERE"));
        return where == end || new ConditionJudge(tokens, command.Values).TruthAt(where + 1) == Truth.Always;
    }

    private string? FaultOf(InterceptedStatement statement)
    {
        var (command, tokens) = (statement.Command, statement.Command.Shape.Summary.Tokens);
        var parts = command.IsOwnScript ? [] : tokens.Split(0, tokens.Count, ";").FindAll(part => part.End > part.Start);
        if (!options.AllowSeveralStatements && parts.Count > 1)
        {
            return "has a second statement";
        }

        if (!options.AllowDdl && parts.Exists(part => !IsDml(tokens, part.Start, part.End)))
        {
            return "is no query, write or procedure call";
        }

        // A built-in write has passed the full-table guard, where AllRows() is the way to say that it is meant.
        if (
            !options.AllowFullTableWrites
            && !statement.Call.Statement.IsBuiltIn
            && tokens.Any(0, tokens.Count, index => WritesEveryRow(tokens, command, index))
        )
        {
            return "updates or deletes without a real condition";
        }

        var denied = tokens.Find(0, tokens.Count, index => tokens[index].IsName && IsDenied(statement, tokens, index));
        return denied < tokens.Count ? $"names {tokens[denied].Name}, a denied table or function" : null;
    }

    private bool IsDenied(InterceptedStatement statement, SqlTokens tokens, int index) =>
        (
            _tables.Count > 0
            && _tables.Contains(tokens[index].Name)
            && (tokens[index + 1].Is(".") || statement.Tables.Contains(tokens[index].Name, StringComparer.OrdinalIgnoreCase))
        )
        || (
            _functions.Count > 0
            && (tokens[index + 1].Is("(") || statement.Kind == StatementKind.Other)
            && _functions.Contains(tokens[index].Name)
        );
}
