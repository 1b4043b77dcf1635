using MapperGen.Core;
using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Metadata;
using MapperGen.Providers;
using MapperGen.Sql;

namespace MapperGen.Operations;

/// <summary>A database that may have a faster way than inserts.</summary>
internal interface IBulkDatabase
{
    /// <summary>One serves one batch.</summary>
    BulkLoader? NewBulkLoader();
}

/// <summary>
/// A database's quick way to take many rows. It must store just what inserts would have, so it first asks the catalog about the table,
/// and declines where it cannot be sure.
/// </summary>
internal abstract class BulkLoader
{
    /// <summary>The server idles between two statements, so each should be long, but short enough for any timeout.</summary>
    public const int MaxRows = 20_000;

    /// <summary>How many rows to give it at once, if the caller has not chosen and they are in memory anyway.</summary>
    public virtual int? BestSize => null;

    /// <summary>Whether it asks for <see cref="BulkRows.More"/> while the server works.</summary>
    public virtual bool TakesMore => false;

    /// <summary>How many of the rows that it was given a trigger or a conflict clause has dropped.</summary>
    public long Ignored { get; protected set; }

    /// <summary>False if it has stored nothing, and the rows need ordinary inserts.</summary>
    public abstract ValueTask<bool> TryLoadAsync(Call call, BulkRows load, Io io);

    /// <summary>Reads the catalog, past every cache.</summary>
    protected static ValueTask<List<object?[]>> AskAsync(Call call, SqlText query, Io io)
    {
        var sql = call.NewSql();
        query.WriteTo(sql);
        return call.ListAsync(sql.Build() with { IsOwnScript = true }, new AnyRow(), io);
    }

    protected static ValueTask<int> TransferAsync(Call call, string text, Func<Session, Io, ValueTask<int>> transfer, Io io)
    {
        var command = call.NewSql().Append(text).Build() with { IsOwnScript = true };
        return (call with { Transfer = transfer }).ExecuteAsync(command, io);
    }

    private sealed class AnyRow() : RowMap<object?[]>("the catalog", [])
    {
        public override object?[] Read(Row row) => StoredRows.CopyRow(row.Reader);

        internal override int[] Match(ValueReader reader, string statement) => [];
    }
}

/// <summary>Rows for one table, and the columns that any of them has a value for.</summary>
/// <param name="Table">The table's name, quoted.</param>
/// <param name="Name">Its name alone.</param>
/// <param name="Columns">The columns.</param>
/// <param name="Optional">Those that some rows leave to their default. They are null in those rows, which is right only if there is no default.</param>
/// <param name="Rows">The rows.</param>
/// <param name="Key">The key that the database generates, if the rows are to get it.</param>
internal sealed record BulkRows(
    string Table,
    string Name,
    ColumnInfo[] Columns,
    HashSet<ColumnInfo> Optional,
    RowValues[] Rows,
    ColumnInfo? Key
)
{
    /// <summary>Lets a loader go on in the same statement, once it has encoded these rows.</summary>
    public MoreRows? More { get; init; }

    /// <summary>Whether the rows have keys of their own for a column that could generate them.</summary>
    public bool OverridesKey { get; init; }

    public string? Schema => Rows[0].Map.Table!.Schema;

    public string ColumnList(SqlBuilder sql)
    {
        foreach (var column in Columns)
        {
            sql.Separate(0).AppendName(column.Name);
        }

        return sql.Cut(0);
    }

    public void SetKey(int index, long key) => Rows[index][Key!] = Key!.Codec.Kind == ValueKind.Int64 ? SqlValue.Of(key) : Narrowed(key);

    private SqlValue Narrowed(long key)
    {
        try
        {
            return Codecs.For(Key!.Codec.Kind).EncodeBoxed(key);
        }
        catch (OverflowException error)
        {
            throw new MappingException(
                $"The database generated a key that {Rows[0].Map.TypeName}.{Key!.Member} cannot take. Widen the member.",
                error
            );
        }
    }
}

/// <summary>The next chunk, if it is ready and <paramref name="suits"/> the load under way. To ask overwrites the last one.</summary>
internal delegate RowValues[]? MoreRows(Predicate<BulkRows> suits);
