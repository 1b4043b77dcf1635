using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.Execution;

/// <summary>Refuses SQL that an application should never send. It comes after the user's interceptors, and so judges what they have written.</summary>
internal sealed class SqlGuard(SqlGuardOptions options) : StatementInterceptor("guard", order: 1000)
{
    private readonly HashSet<string> _tables = new(options.DeniedTables, StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _functions = new(options.DeniedFunctions, StringComparer.OrdinalIgnoreCase);

    internal override bool IsBuiltIn => true;

    public override ValueTask BeforeAsync(InterceptedStatement statement, CancellationToken cancellationToken)
    {
        if (FaultOf(statement) is { } fault)
        {
            throw new StatementRefusedException(
                $"The SQL guard refuses {statement.Id}, which {fault}. Change the SQL or the guard's options, or mark the method [SkipInterceptors(\"guard\")]."
            );
        }

        return default;
    }

    private static bool IsDml(StatementNode statement) =>
        statement is QueryNode or WriteNode or OtherStatementNode { Kind: OtherKind.Call }
        && !statement.All<ClauseNode>().Exists(clause => clause.IsSelectInto);

    private static string? FullTableFault(Command command)
    {
        var script = command.Shape.Tree;
        var writes = script.All<SearchedWriteNode>();
        var hidesWrite = script.All<SqlNode>().Exists(node => IsNotUnderstood(node) && MentionsWrite(script.Tokens, node));
        if (hidesWrite || (writes.Count > 0 && script.Problems.Any(problem => problem.IsTooDeep)))
        {
            var problem = script.Problems.FirstOrDefault(problem => problem.IsTooDeep) ?? script.Problems[0];
            return $"may update or delete, and could not be judged ({problem.Message.TrimEnd('.')})";
        }

        var judge = new ConditionJudge(command);
        var writesEveryRow = writes.Exists(write => write.Where is null || judge.TruthOf(write.Where.Condition) == Truth.Always);
        return writesEveryRow ? "updates or deletes without a real condition" : null;
    }

    private static bool IsNotUnderstood(SqlNode node) => node is UnknownNode or OtherStatementNode { Kind: OtherKind.Unknown };

    private static bool MentionsWrite(SqlTokens tokens, SqlNode node) =>
        tokens.Any(node.Start, node.End, index => tokens[index].IsAny("UPDATE", "DELETE") && !tokens[index - 1].IsAny("FOR", "KEY"));

    private string? FaultOf(InterceptedStatement statement)
    {
        var command = statement.Command;
        if (!command.Shape.IsBuiltIn && !command.IsOwnScript)
        {
            if (!options.AllowSeveralStatements && command.Shape.Facts.HasSeveralStatements)
            {
                return "has a second statement";
            }

            if (!options.AllowDdl && !command.Shape.Tree.Statements.All(IsDml))
            {
                return "is no query, write or procedure call";
            }
        }

        // A built-in write has passed the full-table guard, where AllRows() is the way to say that it is meant.
        if (!options.AllowFullTableWrites && !statement.Call.Statement.IsBuiltIn && FullTableFault(command) is { } fault)
        {
            return fault;
        }

        var deniesAny = _tables.Count > 0 || _functions.Count > 0;
        return deniesAny && DeniedName(command.Shape.Tree) is { } name ? $"names {name}, a denied table or function" : null;
    }

    private string? DeniedName(SqlScript script)
    {
        // Where the parser has skipped tokens, any name may be a table or a function.
        if (!script.IsUnderstood || script.All<OtherStatementNode>().Count > 0)
        {
            var names = script.Tokens.Where(token => token.IsName).Select(token => token.Name);
            return names.FirstOrDefault(name => _tables.Contains(name) || _functions.Contains(name));
        }

        // A denied table may also be a schema, before a table or a function.
        var functions = script.All<CallNode>().ConvertAll(call => call.Name);
        var parts = StoredTables.Of(script).Select(table => table.Name).Concat(functions).SelectMany(name => name.Parts);
        return parts.FirstOrDefault(_tables.Contains) ?? functions.Select(name => name.Name).FirstOrDefault(_functions.Contains);
    }
}
