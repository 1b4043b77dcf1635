using System.Data.Common;
using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.Execution;

/// <summary>Which tables a statement may have changed.</summary>
internal enum ChangedTables
{
    None,

    /// <summary>Those that its text names.</summary>
    Named,

    /// <summary>Any of its source's.</summary>
    Any,
}

/// <summary>What a cache must assume of a statement. Whatever is not understood may have changed everything.</summary>
internal static class WriteReach
{
    /// <summary>They have effects, or give a new value each time, but change no table.</summary>
    private static readonly WordSet TableNeutralFunctions = new(
        """
        nextval currval lastval setval pg_get_serial_sequence last_insert_id last_insert_rowid row_count changes scope_identity
        found_rows random rand uuid gen_random_uuid newid clock_timestamp sleep pg_sleep get_lock release_lock pg_advisory_lock
        pg_advisory_unlock pg_advisory_xact_lock pg_try_advisory_lock pg_try_advisory_xact_lock pg_notify set_config
        current_setting version database current_database
        """
    );

    /// <summary>A query that calls an unknown function counts too if <c>DependsOn</c> says what it reads.</summary>
    public static bool OnlyReads(InterceptedStatement statement) =>
        statement.Command.Shape.Facts.IsKnownRead
        || (statement.Command.Shape.Facts.IsPlainRead && statement.Call.Statement.Handling?.CacheDependsOn.Count > 0);

    public static ChangedTables Of(InterceptedStatement statement)
    {
        if (OnlyReads(statement))
        {
            return ChangedTables.None;
        }

        var summary = statement.Command.Shape.Summary;
        if (summary.HidesTables || (!IsWhollyOurs(statement) && MayHideWrite(statement.Command.Shape)))
        {
            return ChangedTables.Any;
        }

        if (!summary.MayWrite)
        {
            return ChangedTables.None;
        }

        // A name that no entity maps may be a view or a partition of any table.
        var namesOnlyTables = summary.Tables.Length > 0 && !summary.HasEscapedName && summary.Tables.All(MappedTableNames.Contains);
        return namesOnlyTables ? ChangedTables.Named : ChangedTables.Any;
    }

    /// <summary>Whether the caller has given up on a statement outside a transaction that the server may yet finish, and so commit.</summary>
    public static bool MayCommitLater(InterceptedStatement statement)
    {
        var isAbandoned = statement.Error is ConnectionFailedException or StatementTimeoutException or OperationCanceledException;

        // SQLite runs in this process, so nothing goes on after its call has returned.
        return isAbandoned
            && statement.MayHaveBeenSent
            && statement.Call.Transaction is null
            && statement.Call.Dialect.SystemName != "sqlite"
            && !HasServersAnswer(statement.Error);
    }

    private static bool HasServersAnswer(Exception? error)
    {
        // Class 08 is what drivers and poolers say of a connection, and not what the server says of a statement.
        for (; error is not null; error = error.InnerException)
        {
            if (error is DbException { SqlState: { Length: 5 } state } && !state.StartsWith("08", StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Of a built-in write's statements, only the update or delete itself holds text from a wrapper.</summary>
    private static bool IsWhollyOurs(InterceptedStatement statement) =>
        statement.Call.Statement is { IsBuiltIn: true, Kind: not StatementKind.Select }
        && (statement.Command.IsOwnScript || statement.Kind is not (StatementKind.Update or StatementKind.Delete));

    private static bool MayHideWrite(CommandShape shape) =>
        ExecutableComments.AreIn(shape.Tree.Tokens) || shape.Tree.All<SqlNode>().Exists(MayHideWrite);

    private static bool MayHideWrite(SqlNode node) =>
        node switch
        {
            ClauseNode clause => clause.IsSelectInto,
            CallNode call => !KnownFunctions.Contains(call) && !TableNeutralFunctions.Contains(call.Name.Last),
            _ => false,
        };
}
