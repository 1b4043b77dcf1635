using System.Data;
using System.Data.Common;
using System.Runtime.CompilerServices;
using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Providers;
using MapperGen.Sql;
using MySqlConnector;

namespace MapperGen.MySql;

/// <summary>
/// Chooses a protocol for each command. The text protocol is the plain way, in which the driver sends values as literals.
/// A statement is prepared for speed only where that gives the same result, and else only if text cannot carry it.
/// </summary>
internal sealed class MySqlSession(MySqlDatabase database, DbConnection connection) : AdoSession(database, connection)
{
    private const int MaxPrepared = 128;
    private const int MaxKnown = 1024;
    private const int MaxPreparedValues = ushort.MaxValue;

    /// <summary>Values that need escapes travel in hexadecimal, at twice their size. Beyond this, that could pass the packet size.</summary>
    private const int MaxHexBytes = 4 << 20;

    private const string AliveSavepoint = "mg_shared";

    private static readonly string[] KeyColumn = ["key"];
    private static long _labels;

    private readonly MySqlSettings _settings = database.Settings;
    private readonly MySqlSpeller _speller = new(database.Settings);
    private readonly Dictionary<CommandShape, SessionStatement> _known = [];
    private readonly bool _takesBlocks = database.TakesBlocks;
    private readonly Action<string>? _warn = database.Warn;
    private int _preparedCount;
    private bool _isSetUp;
    private long _insertId;

    public override bool IsWornOut => _preparedCount >= MaxPrepared;

    public override async ValueTask BeginAsync(IsolationLevel isolation, bool readOnly, Io io)
    {
        // Without autocommit, a new transaction would silently follow one that the server or another library has ended.
        await SetUpAsync(io).ConfigureAwait(false);
        await base.BeginAsync(isolation, readOnly, io).ConfigureAwait(false);
    }

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    public override async ValueTask<int> ExecuteAsync(Command command, Io io)
    {
        var known = Recall(command.Shape);
        var isPrepared = await PrepareIfDueAsync(command, known, io).ConfigureAwait(false);
        var changed = await base.ExecuteAsync(Spelled(command, isPrepared ? known.Label : null), io).ConfigureAwait(false);
        known.SuitsPreparing ??= MayPrepareForSpeed(command) && !command.Shape.Facts.IsPlainRead && !command.Shape.Facts.ReturnsWrittenRows;
        return changed;
    }

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    public override async ValueTask<RowReader> QueryAsync(Command command, Io io)
    {
        if (command.ReadsInsertId)
        {
            var changed = await ExecuteAsync(command, io).ConfigureAwait(false);
            var keys = new StoredRows(KeyColumn, Rows: []);
            if (changed > 0)
            {
                keys.Rows.Add([MySqlRowReader.Key(_insertId)]);
            }

            return keys.Open();
        }

        var known = Recall(command.Shape);
        if (await PrepareIfDueAsync(command, known, io).ConfigureAwait(false))
        {
            return await QueryPreparedAsync(command, known, io).ConfigureAwait(false);
        }

        var expectsFloats = command.ReadsSingles || (command.ReadsFractions && known.Columns is not null);
        var reader = expectsFloats
            ? await QueryFloatsAsync(command, known, io).ConfigureAwait(false)
            : await QueryTextAsync(command, known, io).ConfigureAwait(false);
        known.SuitsPreparing ??= MayPrepareForSpeed(command) && command.Shape.Facts.HasFixedColumns && !reader.HasRoundedColumn();
        return reader;
    }

    protected override AdoRowReader NewReader() => new MySqlRowReader { RefusesNull = true };

    protected override async ValueTask<DriverCommand> CreateAsync(Command command, Io io)
    {
        var (text, isPrepared) = command.Spelling!.Value;
        if (!isPrepared)
        {
            return new DriverCommand(NewCommand(command, TakePrefix(command.Shape) + text));
        }

        // The driver finds the statement by its text, with no trip to the server.
        var target = NewCommand(command, text);
        await PrepareAsync(target, io).ConfigureAwait(false);
        return new DriverCommand(target);
    }

    protected override void OnExecuted(DbCommand target) => _insertId = (target as MySqlCommand)?.LastInsertedId ?? 0;

    protected override Exception? Explain(DbException error, in Command command) =>
        error switch
        {
            MySqlException { Number: MySqlErrors.NoSuchSavepoint } when error.Message.Contains(AliveSavepoint, StringComparison.Ordinal) =>
                Transaction.LostTransaction(),
            MySqlException { Number: MySqlErrors.DataTooLong } when Array.Exists(command.Values, IsGuidText) => new DatabaseException(
                $"{error.Message}. If that is a Guid's column of 16 bytes, name their order in the connection string, as GuidFormat=Binary16.",
                error
            ),
            _ => null,
        };

    // Only a reset frees prepared statements. The driver resets a connection when it is next taken, and has no blocking way to do it sooner.
    protected override ValueTask UnprepareAsync(bool isWanted, Io io) =>
        _preparedCount > 0 && !isWanted && io.IsAsync && Connection is MySqlConnection own ? own.ResetConnectionAsync(io.Token) : default;

    private static bool IsGuidText(SqlValue value) =>
        value is { Kind: ValueKind.String, IsNull: false } && Guid.TryParseExact(value.Text, "D", out _);

    private static bool IsTooLongForHex(SqlValue[] values)
    {
        var bytes = 0L;
        foreach (var value in values)
        {
            bytes += MySqlValues.NeedsEscapes(value) ? value.Size : 0;
        }

        return bytes > MaxHexBytes;
    }

    private SessionStatement Recall(CommandShape shape)
    {
        if (shape.Facts.ChangesSchema || _known.Count >= MaxKnown)
        {
            _known.Clear();
        }

        if (_known.TryGetValue(shape, out var known))
        {
            return known;
        }

        known = new SessionStatement();
        if (shape.IsShared)
        {
            _known[shape] = known;
        }

        return known;
    }

    private bool MayPrepareForSpeed(in Command command) =>
        IsWarm && _settings.ResetsConnections && command.Shape.IsShared && MySqlText.Of(command.Shape).MeansTheSamePrepared(command.Values);

    /// <summary>Whether the command is to run prepared: for speed from its second use, or because its values are too large for text.</summary>
    private ValueTask<bool> PrepareIfDueAsync(in Command command, SessionStatement known, Io io)
    {
        if (known.SuitsPreparing == true)
        {
            return known.Label is null ? TryPrepareAsync(command, known, io) : new(true);
        }

        return IsTooLongForHex(command.Values) ? TryPrepareAnewAsync(command, known, io) : new(false);
    }

    /// <summary>Prepares a statement that needs it. An earlier one serves if its text and its columns cannot have changed.</summary>
    private ValueTask<bool> TryPrepareAnewAsync(in Command command, SessionStatement known, Io io)
    {
        // A transaction keeps the tables that it has used from being altered.
        var hasSameColumns = IsInTransaction || !MySqlText.Of(command.Shape).HasStar;
        var runsUnseenCode = command.Shape.Facts.TransactionEffect != TransactionEffect.None;
        if (hasSameColumns && !runsUnseenCode)
        {
            return TryPrepareAsync(command, known, io);
        }

        // A lone call can stay prepared, since the server always sends the columns of a procedure's results.
        var isLoneCall = runsUnseenCode && !command.Shape.Facts.HasSeveralStatements;
        if (!isLoneCall)
        {
            known.Label = null;
        }
        known.Names.Clear();
        return TryPrepareAsync(command, known, io);
    }

    private async ValueTask<bool> TryPrepareAsync(Command command, SessionStatement known, Io io)
    {
        var isNew = known.Label is null;
        if (!_settings.MayPrepare || command.Values.Length > MaxPreparedValues || (isNew && _preparedCount >= MaxPrepared))
        {
            known.SuitsPreparing = false;
            return false;
        }

        await SetUpAsync(io).ConfigureAwait(false);

        // The driver runs any command as prepared whose text has been, so each statement gets a text of its own.
        var label = known.Label ?? FormattableString.Invariant($"/* {Interlocked.Increment(ref _labels)} */ ");
        var spelled = Spelled(command, label);
        using var target = NewCommand(spelled, spelled.Spelling!.Value.Text);
        try
        {
            if (isNew)
            {
                _preparedCount++;
            }
            await PrepareAsync(target, io).ConfigureAwait(false);
            known.Label = label;
            return true;
        }
        catch (DbException) when (Connection.State == ConnectionState.Open && !io.Token.IsCancellationRequested)
        {
            // The server may be out of room for statements. If the fault is the statement's, running it will say so.
            known.SuitsPreparing = false;
            return false;
        }
    }

    private async ValueTask<MySqlRowReader> QueryPreparedAsync(Command command, SessionStatement known, Io io)
    {
        var reader = await SendAsync(Spelled(command, known.Label), io).ConfigureAwait(false);
        if (known.SuitsPreparing == true && reader.FindFloats().Length > 0)
        {
            // A column has been altered to FLOAT. This is a plain read, which can run again.
            await reader.CloseAsync(io).ConfigureAwait(false);
            _known[command.Shape] = new SessionStatement { SuitsPreparing = false };
            return (MySqlRowReader)await QueryAsync(command, io).ConfigureAwait(false);
        }

        reader.UseNames(known.Names);
        return reader;
    }

    /// <summary>Runs a query in the plain way, and once more if a wider member turns out to read a float.</summary>
    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    private async ValueTask<MySqlRowReader> QueryTextAsync(Command command, SessionStatement known, Io io)
    {
        var spelled = Spelled(command, label: null);
        var reader = await SendAsync(spelled, io).ConfigureAwait(false);
        if (
            !command.ReadsFractions
            || reader.FindFloats().Length == 0
            || FloatWidening.Of(spelled.Spelling!.Value.Text) is not { } widening
        )
        {
            return reader;
        }

        await reader.CloseAsync(io).ConfigureAwait(false);
        return await QueryWidenedAsync(spelled, widening, known, io).ConfigureAwait(false);
    }

    /// <summary>Runs a query whose floats must come with all their digits.</summary>
    private async ValueTask<MySqlRowReader> QueryFloatsAsync(Command command, SessionStatement known, Io io)
    {
        var spelled = Spelled(command, label: null);
        if (FloatWidening.Of(spelled.Spelling!.Value.Text) is { } widening)
        {
            return await QueryWidenedAsync(spelled, widening, known, io).ConfigureAwait(false);
        }

        known.SuitsPreparing = false;
        if (await TryPrepareAnewAsync(command, known, io).ConfigureAwait(false))
        {
            return await QueryPreparedAsync(command, known, io).ConfigureAwait(false);
        }

        var reader = await SendAsync(Spelled(command, label: null), io).ConfigureAwait(false);
        if (reader.FindFloats().Length > 0)
        {
            _warn?.Invoke(
                "A FLOAT column was read with six digits, because its statement could not be prepared. Select it as CAST(column AS DOUBLE)."
            );
        }

        return reader;
    }

    private async ValueTask<MySqlRowReader> QueryWidenedAsync(Command spelled, FloatWidening widening, SessionStatement known, Io io)
    {
        var isRemembered = known.Columns is not null && !MySqlText.Of(spelled.Shape).HasStar;
        if (!isRemembered)
        {
            var probe = await SendAsync(spelled with { Spelling = new(widening.Probe) }, io).ConfigureAwait(false);
            known.Columns = (StoredRows.ColumnsOf(probe), probe.FindFloats());
            await probe.FinishAsync(io).ConfigureAwait(false);
            await probe.CloseAsync(io).ConfigureAwait(false);
        }

        var (names, floats) = known.Columns!.Value;
        var reader = await SendAsync(spelled with { Spelling = new(widening.Widen(names, floats)) }, io).ConfigureAwait(false);
        reader.UseWidened(floats);
        if (!isRemembered || reader.FindFloats().AsSpan().SequenceEqual(floats))
        {
            return reader;
        }

        // A column's type has been altered.
        await reader.CloseAsync(io).ConfigureAwait(false);
        known.Columns = null;
        return await QueryWidenedAsync(spelled, widening, known, io).ConfigureAwait(false);
    }

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    private async ValueTask<MySqlRowReader> SendAsync(Command spelled, Io io) =>
        (MySqlRowReader)await base.QueryAsync(spelled, io).ConfigureAwait(false);

    /// <summary>The command as it is sent: as the prepared statement with that label, or else as text.</summary>
    private Command Spelled(in Command command, string? label)
    {
        var isPrepared = label is not null;
        var (text, values) = _speller.Spell(_speller.WithStoredGuids(command), isPrepared);
        var isBlock = command.IsSummed && _takesBlocks && !isPrepared;
        var sent = isBlock ? $"BEGIN NOT ATOMIC {text}; END" : label + text;
        return command with { Values = values, Spelling = new(sent, isPrepared) };
    }

    /// <summary>Statements that must run before the command, and that travel with it.</summary>
    private string TakePrefix(CommandShape shape)
    {
        if (IsShared)
        {
            // Another library's deadlock or DDL may have ended the transaction, and a write would then commit by itself.
            return shape.Facts.IsPlainRead ? "" : $"SAVEPOINT {AliveSavepoint}; RELEASE SAVEPOINT {AliveSavepoint}; ";
        }

        if (_isSetUp || IsInTransaction)
        {
            return "";
        }

        // Where the server's default is off, a write outside a transaction would be rolled back when its connection is reset.
        _isSetUp = true;
        return _settings.TimeZone is { } zone ? $"SET autocommit = 1, time_zone = '{zone}'; " : "SET autocommit = 1; ";
    }

    /// <summary>Sends the set-up by itself, where it cannot travel with a command.</summary>
    private async ValueTask SetUpAsync(Io io)
    {
        if (!_isSetUp && !IsInTransaction)
        {
            await base.ExecuteAsync(Spelled(Command.Once("DO 0", MySqlDialect.Instance), label: null), io).ConfigureAwait(false);
        }
    }
}
