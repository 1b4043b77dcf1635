using System.Data.Common;
using System.Globalization;
using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Providers;
using MapperGen.Sql;
using MySqlConnector;

namespace MapperGen.MySql;

internal sealed class MySqlRowReader : AdoRowReader
{
    /// <summary>The scale that the server reports for a floating-point column without a fixed number of decimals.</summary>
    private const int NoFixedScale = 31;

    private List<string[]>? _names;
    private int _result;
    private int[] _widened = [];
    private MySqlCommand? _inserts;
    private long _key;
    private long _lastInsertId;

    public override int FieldCount => base.FieldCount - _widened.Length;

    /// <summary>A generated key as the driver is told it. Zero means none.</summary>
    public static object Key(long insertId) => insertId < 0 ? (ulong)insertId : (object)insertId;

    public override void Open(
        AdoSession session,
        DbDataReader reader,
        in DriverCommand running,
        in Command command,
        CancellationToken token
    )
    {
        base.Open(session, reader, running, command, token);
        _names = null;
        _result = 0;
        _widened = [];
        _inserts = command.ReturnsKeys ? running.Target as MySqlCommand : null;
        _lastInsertId = 0;
        TakeKey();
    }

    /// <summary>Takes column names from <paramref name="names"/>, and adds those that it lacks.</summary>
    public void UseNames(List<string[]> names)
    {
        _names = names;
        KeepNames();
    }

    /// <summary>Says that the last columns repeat these as doubles.</summary>
    public void UseWidened(int[] ordinals) => _widened = ordinals;

    public int[] FindFloats()
    {
        int[] found = [];
        for (var ordinal = 0; ordinal < FieldCount; ordinal++)
        {
            if (Is<float>(ordinal))
            {
                found = [.. found, ordinal];
            }
        }

        return found;
    }

    /// <summary>Whether the text protocol rounds one of the columns, which the binary one would not.</summary>
    public bool HasRoundedColumn() =>
        Driver
            .GetColumnSchema()
            .Any(column => column.DataType == typeof(float) || (column.DataType == typeof(double) && column.NumericScale < NoFixedScale));

    public override bool SortsByPosition(int ordinal) => Driver.GetDataTypeName(ordinal) is "ENUM" or "SET";

    public override bool ComparesAsRead(int ordinal)
    {
        if (!Is<decimal>(ordinal) || Driver is not MySqlDataReader own)
        {
            return Driver.GetDataTypeName(ordinal) != "JSON";
        }

        var read = own.GetDecimal(ordinal).ToString(CultureInfo.InvariantCulture);
        return own.GetMySqlDecimal(ordinal).ToString().TrimEnd('0').TrimEnd('.') == read.TrimEnd('0').TrimEnd('.');
    }

    public override string GetName(int ordinal) => _names is null ? base.GetName(ordinal) : _names[_result][ordinal];

    public override object GetValue(int ordinal)
    {
        if (_inserts is not null)
        {
            return Key(_key);
        }

        var place = Array.IndexOf(_widened, ordinal);
        if (place >= 0)
        {
            return (float)Coerce.ToDouble(base.GetValue(FieldCount + place));
        }

        // With AllowZeroDateTime, every date comes in a type of the driver's own.
        return base.GetValue(ordinal) switch
        {
            MySqlDateTime { IsValidDateTime: true } => Driver.GetDateTime(ordinal),
            MySqlDateTime { Year: 0, Month: 0, Day: 0 } => DateTime.MinValue,
            var value => value,
        };
    }

    public override async ValueTask<bool> NextResultAsync(Io io)
    {
        var found = await base.NextResultAsync(io).ConfigureAwait(false);
        _widened = [];
        _result++;
        if (found)
        {
            KeepNames();
            TakeKey();
        }

        return found;
    }

    private void KeepNames()
    {
        if (_names?.Count == _result)
        {
            _names.Add([.. Enumerable.Range(0, FieldCount).Select(Driver.GetName)]);
        }
    }

    // LAST_INSERT_ID() misses a key that a trigger has set. The answer to the insert has it, and the driver keeps the latest.
    private void TakeKey()
    {
        if (_inserts is { LastInsertedId: var latest })
        {
            _key = latest == _lastInsertId ? 0 : latest;
            _lastInsertId = latest;
        }
    }
}
