using System.Data;
using System.Data.Common;
using MapperGen.Infrastructure;
using MapperGen.Providers;
using MapperGen.Sql;
using Npgsql;

namespace MapperGen.PostgreSql;

/// <summary>
/// Keeps a warm connection's commands, and prepares one at its second use if every parameter has a type of its own.
/// One without a type takes its column's when it is prepared, and would keep that after the column is altered.
/// </summary>
internal sealed class PostgreSqlSession(PostgreSqlDatabase database, DbConnection connection) : AdoSession(database, connection)
{
    private const int MaxKept = 128;

    private readonly PostgreSqlDatabase _database = database;
    private readonly Dictionary<CommandShape, KeptCommand> _kept = [];
    private readonly List<NpgsqlCommand> _prepared = [];
    private bool _hasRetried;

    public override async ValueTask BeginAsync(IsolationLevel isolation, bool readOnly, Io io)
    {
        await base.BeginAsync(isolation, readOnly, io).ConfigureAwait(false);
        if (readOnly)
        {
            await ExecuteAsync(SqlBuilder.Rent(_database.Dialect).Append("SET TRANSACTION READ ONLY").Build(), io).ConfigureAwait(false);
        }
    }

    /// <summary>Runs many one-row writes in one trip, and adds each one's count to <paramref name="counts"/>.</summary>
    public async ValueTask<int> PipelineAsync(List<Command> commands, int? seconds, List<long> counts, Io io)
    {
        using var batch = new NpgsqlBatch((NpgsqlConnection)Connection);
        batch.Timeout = seconds ?? batch.Timeout;
        foreach (var command in commands)
        {
            var one = new NpgsqlBatchCommand(command.Shape.Text);
            for (var index = 0; index < command.Values.Length; index++)
            {
                one.Parameters.Add(_database.Bound(new NpgsqlParameter(), command, index));
            }

            batch.BatchCommands.Add(one);
        }

        using var cancellation = io.IsAsync ? default : io.Token.UnsafeRegister(_ => batch.Cancel(), state: null);
        if (!IsShared && _database.Warm is not null && await CanPrepareAsync(io).ConfigureAwait(false))
        {
            await PrepareBatchAsync(batch, commands, io).ConfigureAwait(false);
        }

        _ = io.IsAsync ? await batch.ExecuteNonQueryAsync(io.Token).ConfigureAwait(false) : batch.ExecuteNonQuery();
        counts.AddRange(batch.BatchCommands.Select<NpgsqlBatchCommand, long>(one => one.RecordsAffected));
        return (int)counts.Sum();
    }

    // A user's own data source may have converters of its own.
    protected override AdoRowReader NewReader()
    {
        var isUtf8 = Connection is NpgsqlConnection own && own.PostgresParameters.GetValueOrDefault("client_encoding") == "UTF8";
        return _database.IsPlainDriver && isUtf8 ? new WireReader { RefusesNull = true } : new PostgreSqlReader { RefusesNull = true };
    }

    protected override ValueTask<DriverCommand> CreateAsync(Command command, Io io)
    {
        if (!_kept.TryGetValue(command.Shape, out var kept))
        {
            return CreateAnewAsync(command, io);
        }

        kept.Target.CommandTimeout = command.Timeout ?? kept.DefaultTimeout;
        for (var index = 0; index < command.Values.Length; index++)
        {
            PostgreSqlDatabase.Rebind(kept.Target.Parameters[index], command.Values[index], command.Shape.Roles[index]);
        }

        return kept.WaitsToBePrepared ? PrepareKeptAsync(kept, io) : new(new DriverCommand(kept.Target, IsKept: true, kept.IsPrepared));
    }

    protected override bool ShouldRunAgain(DbException error, in Command command, in DriverCommand failed)
    {
        // Each of these can come of a changed result, a changed or dropped type, or a value that a column's old type cannot take.
        if (
            error.SqlState
            is not ("0A000" or "26000" or "XX000" or "22P02" or "22003" or "22007" or "22008" or "42704" or "42804" or "42883")
        )
        {
            return false;
        }

        var usedRememberedTypes = ValueTyping.For(command) is { NeedsColumns: true } typing && _database.Columns.Forget(typing.Tables);
        var mayBeStale = failed.IsPrepared || usedRememberedTypes;
        _kept.Remove(command.Shape);

        // Outside a transaction a failed statement has done nothing. In a script, an earlier one may have committed.
        var isFirstRetry = !_hasRetried;
        _hasRetried = true;
        return mayBeStale && isFirstRetry && !IsInTransaction && !command.Shape.Facts.HasSeveralStatements;
    }

    protected override async ValueTask UnprepareAsync(bool isWanted, Io io)
    {
        if (_prepared.Count == 0)
        {
            return;
        }

        if (!io.IsAsync)
        {
            ((NpgsqlConnection)Connection).UnprepareAll();
            return;
        }

        // That has no awaited form, and would block a thread of the pool for as long as a silent server takes.
        foreach (var command in _prepared)
        {
            await command.UnprepareAsync(io.Token).ConfigureAwait(false);
        }
    }

    private static bool HasUntypedValue(in Command command)
    {
        for (var index = 0; index < command.Values.Length; index++)
        {
            if (PostgreSqlDatabase.IsUntyped(command.Values[index].Kind, command.Shape.Roles[index]))
            {
                return true;
            }
        }

        return false;
    }

    private async ValueTask<DriverCommand> CreateAnewAsync(Command command, Io io)
    {
        var target = NewCommand(command with { Timeout = null }, command.Shape.Text);
        var defaultTimeout = target.CommandTimeout;
        target.CommandTimeout = command.Timeout ?? defaultTimeout;
        var canKeep = IsWarm && command.Shape.IsShared && _kept.Count < MaxKept && !_hasRetried;
        if (ValueTyping.For(command) is { } typing)
        {
            var columns = await ColumnsForAsync(typing, command, io).ConfigureAwait(false);
            canKeep &= !typing.Apply(target, command.Values, columns);
        }

        if (command.Shape.Facts.ChangesSchema)
        {
            target.CommandText = AtomicBodies.Protect(target.CommandText, command.Shape.Tree);
        }

        if (!canKeep)
        {
            return new DriverCommand(target);
        }

        var mayPrepare = command.SelectsComparedColumns || !HasUntypedValue(command);
        _kept[command.Shape] = new KeptCommand(target, defaultTimeout) { WaitsToBePrepared = mayPrepare };
        return new DriverCommand(target, IsKept: true);
    }

    private ValueTask<TableColumns> ColumnsForAsync(ValueTyping typing, in Command command, Io io)
    {
        // In UTC both types of timestamp mean the same. Elsewhere a wrong guess would shift a time silently, so the answer must be fresh.
        var isUtc = Connection is NpgsqlConnection { Timezone: "UTC" or "Etc/UTC" or "GMT" };
        var mayShift = typing.HasLooseTime && (!isUtc || Array.Exists(command.Values, ValueTyping.IsLocalTime));
        return mayShift || typing.NeedsColumns
            ? _database.Columns.GetAsync(this, typing.Tables, isFresh: mayShift, io)
            : new(TableColumns.None);
    }

    private async ValueTask<DriverCommand> PrepareKeptAsync(KeptCommand kept, Io io)
    {
        kept.WaitsToBePrepared = false;
        try
        {
            if (await CanPrepareAsync(io).ConfigureAwait(false))
            {
                _prepared.Add((NpgsqlCommand)kept.Target);
                await PrepareAsync(kept.Target, io).ConfigureAwait(false);
                kept.IsPrepared = true;
            }
        }
        catch (PostgresException error)
            when (error.SqlState != PostgresErrorCodes.QueryCanceled && Connection.State == ConnectionState.Open)
        {
            // If the fault is the statement's, running it will say so.
        }

        return new DriverCommand(kept.Target, IsKept: true, kept.IsPrepared);
    }

    // The statements last only as long as the transaction, whose locks keep their tables from being altered.
    private async ValueTask PrepareBatchAsync(NpgsqlBatch batch, List<Command> commands, Io io)
    {
        // A batch cannot be unprepared, so each text is prepared through a command, which can.
        foreach (var command in commands.DistinctBy(command => command.Shape.Text))
        {
            var target = (NpgsqlCommand)NewCommand(command with { Timeout = batch.Timeout }, command.Shape.Text);
            if (!_prepared.Exists(prepared => prepared.CommandText == target.CommandText))
            {
                _prepared.Add(target);
                await PrepareAsync(target, io).ConfigureAwait(false);
            }
        }

        if (io.IsAsync)
        {
            await batch.PrepareAsync(io.Token).ConfigureAwait(false);
        }
        else
        {
            batch.Prepare();
        }
    }

    /// <summary>
    /// Behind a pooler such as PgBouncer, the next statement may reach a server on which its name means another.
    /// A pooler makes up the process id that it announces.
    /// </summary>
    private async ValueTask<bool> CanPrepareAsync(Io io)
    {
        if (_database.CanPrepare is null && Connection is NpgsqlConnection own)
        {
            using var command = new NpgsqlCommand("SELECT pg_backend_pid()", own);
            var process = io.IsAsync ? await command.ExecuteScalarAsync(io.Token).ConfigureAwait(false) : command.ExecuteScalar();
            _database.CanPrepare = own.ProcessID.Equals(process);
        }

        return _database.CanPrepare == true;
    }

    /// <summary>A command that the connection keeps for one text, with its parameters.</summary>
    private sealed class KeptCommand(DbCommand target, int defaultTimeout)
    {
        public DbCommand Target => target;

        public int DefaultTimeout => defaultTimeout;

        public bool WaitsToBePrepared { get; set; }

        public bool IsPrepared { get; set; }
    }
}
