using System.Buffers;
using MapperGen.Infrastructure;
using MapperGen.Operations;
using MapperGen.Sql;

namespace MapperGen.MySql;

/// <summary>A copy of a chunk's values, row after row, that outlives the chunk.</summary>
internal sealed class KeptValues : IDisposable
{
    private readonly BulkRows _load;
    private readonly SqlValue[] _values;

    public KeptValues(BulkRows load)
    {
        _load = load;
        _values = ArrayPool<SqlValue>.Shared.Rent(load.Rows.Length * load.Columns.Length);
        var next = 0;
        foreach (var row in load.Rows)
        {
            foreach (var column in load.Columns)
            {
                _values[next++] = row[column];
            }
        }
    }

    /// <summary>Writes one ordinary insert of them all.</summary>
    public SqlBuilder WriteInsert(SqlBuilder sql)
    {
        var names = _load.ColumnList(sql);
        var width = _load.Columns.Length;
        sql.Append($"INSERT INTO {_load.Table} ({names}) VALUES (");
        for (var row = 0; row < _load.Rows.Length; row++)
        {
            sql.Append(row == 0 ? "" : "), (");
            var start = sql.Length;
            foreach (var value in _values.AsSpan(row * width, width))
            {
                sql.Separate(start).Bind(value, ValueRole.Column);
            }
        }

        return sql.Append(')');
    }

    public void Dispose() => ArrayPool<SqlValue>.Shared.Return(_values, clearArray: true);
}
