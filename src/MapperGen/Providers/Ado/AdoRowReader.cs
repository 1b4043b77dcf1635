using System.Data.Common;
using System.Runtime.CompilerServices;
using MapperGen.Infrastructure;
using MapperGen.Sql;

namespace MapperGen.Providers;

/// <summary>Calls a driver's typed getter only for a column of exactly that type, because drivers convert differently. A session uses one for all its commands.</summary>
internal class AdoRowReader : RowReader
{
    /// <summary>How long the rest of an abandoned read may take. To cancel costs a new connection, so a short rest is read.</summary>
    private static readonly TimeSpan TimeToDrain = TimeSpan.FromMilliseconds(100);

    private AdoSession _session = null!;
    private DbDataReader _reader = null!;
    private DriverCommand _command;
    private CancellationTokenRegistration _cancellation;

    // Each column's type, which is asked of the driver at first use.
    private Type?[] _types = [];
    private int _fieldCount;
    private bool _isFinished;
    private bool _isHarmlessToCancel;

    public override int FieldCount => _fieldCount;

    protected DbDataReader Driver => _reader;

    /// <summary>Takes over a running command, which <paramref name="token"/> stops also between two rows.</summary>
    public virtual void Open(AdoSession session, DbDataReader reader, in DriverCommand running, in Command command, CancellationToken token)
    {
        _session = session;
        _reader = reader;
        _command = running;
        _isFinished = false;

        // In a transaction, PostgreSQL would take the cancellation for a failure.
        _isHarmlessToCancel = command.Shape.Facts.IsKnownRead && !session.IsInTransaction;
        _cancellation = AdoSession.CancelOn(running.Target, token);
        BeginResult(reader.FieldCount);
    }

    public override string GetName(int ordinal) => _reader.GetName(ordinal);

    public override bool IsNull(int ordinal) => _reader.IsDBNull(ordinal);

    public override object GetValue(int ordinal)
    {
        var value = _reader.GetValue(ordinal);
        return value is DBNull ? throw new InvalidCastException("The value is NULL.") : value;
    }

    public override bool IsInteger(int ordinal) => Is<long>(ordinal) || Is<int>(ordinal);

    public override bool GetBoolean(int ordinal)
    {
        if (Is<bool>(ordinal))
        {
            return _reader.GetBoolean(ordinal);
        }

        // MySQL's BOOLEAN is a TINYINT.
        return Is<sbyte>(ordinal) ? _reader.GetInt32(ordinal) != 0 : base.GetBoolean(ordinal);
    }

    public override long GetInt64(int ordinal)
    {
        if (Is<long>(ordinal))
        {
            return _reader.GetInt64(ordinal);
        }

        return Is<int>(ordinal) ? _reader.GetInt32(ordinal) : base.GetInt64(ordinal);
    }

    public override double GetDouble(int ordinal) => Is<double>(ordinal) ? _reader.GetDouble(ordinal) : base.GetDouble(ordinal);

    public override decimal GetDecimal(int ordinal) => Is<decimal>(ordinal) ? _reader.GetDecimal(ordinal) : base.GetDecimal(ordinal);

    public override string GetString(int ordinal) => Is<string>(ordinal) ? _reader.GetString(ordinal) : base.GetString(ordinal);

    public override Guid GetGuid(int ordinal) => Is<Guid>(ordinal) ? _reader.GetGuid(ordinal) : base.GetGuid(ordinal);

    public override DateTime GetDateTime(int ordinal) => Is<DateTime>(ordinal) ? _reader.GetDateTime(ordinal) : base.GetDateTime(ordinal);

    public override ValueTask<bool> ReadAsync(Io io) => io.IsAsync ? new(_reader.ReadAsync(io.Token)) : new(_reader.Read());

    public override async ValueTask<bool> NextResultAsync(Io io)
    {
        var found = io.IsAsync ? await _reader.NextResultAsync(io.Token).ConfigureAwait(false) : _reader.NextResult();
        BeginResult(found ? _reader.FieldCount : 0);
        _isFinished = !found;
        return found;
    }

    public override async ValueTask FinishAsync(Io io)
    {
        while (await NextResultAsync(io).ConfigureAwait(false))
        {
            // Each later result is skipped; only its errors matter.
        }
    }

    public override async ValueTask CloseAsync(Io io)
    {
        if (!_isFinished)
        {
            _session.NoteAbandonedResult();
        }

        // Disposing the driver's reader reads the rest of the result, which may be endless.
        using var drainLimit = !_isFinished && _isHarmlessToCancel ? new CancellationTokenSource(TimeToDrain) : null;
        var drainCancellation = AdoSession.CancelOn(_command.Target, drainLimit?.Token ?? default);
        try
        {
            await io.DisposeAsync(_reader).ConfigureAwait(false);
        }
        catch (Exception error) when (error is DbException or OperationCanceledException || BrokenConnectionException.Fits(error))
        {
            // FinishAsync reports errors. Only an abandoned or failed read gets here.
        }
        finally
        {
            // Each waits for a cancellation that is under way, which must not hit the connection's next statement.
            await StopAsync(drainCancellation, io).ConfigureAwait(false);
            await StopAsync(_cancellation, io).ConfigureAwait(false);
            if (!_command.IsKept)
            {
                await io.DisposeAsync(_command.Target).ConfigureAwait(false);
            }
        }
    }

    /// <summary>The type of the values that the driver gives for a column.</summary>
    protected virtual Type GetFieldType(int ordinal) => _reader.GetFieldType(ordinal);

    private static ValueTask StopAsync(CancellationTokenRegistration registration, Io io)
    {
        if (io.IsAsync)
        {
            return registration.DisposeAsync();
        }

        registration.Dispose();
        return default;
    }

    private void BeginResult(int fieldCount)
    {
        _fieldCount = fieldCount;
        if (_types.Length < fieldCount)
        {
            _types = new Type?[fieldCount];
        }

        Array.Clear(_types);
    }

    /// <summary>Whether the driver gives exactly this type for the column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool Is<T>(int ordinal) => ReferenceEquals(_types[ordinal] ?? LearnType(ordinal), typeof(T));

    private Type LearnType(int ordinal)
    {
        var type = GetFieldType(ordinal);
        _types[ordinal] = type;
        return type;
    }
}
