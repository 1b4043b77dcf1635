using System.Runtime.CompilerServices;
using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>The built-in insert.</summary>
internal sealed class TableInserter<T>(MappedTable<T> table, TableWriter<T> writer)
{
    public RowMap<SqlValue> GeneratedKey => field ??= new GeneratedKeyMap(Map, Map.Keys[0]);

    private EntityMap<T> Map => table.Map;

    public async ValueTask<int> InsertAsync(string method, T entity, Io io)
    {
        var row = RowValues.Of(Map, entity);
        var call = table.Route(method, StatementKind.Insert, query: null, row);
        var inserted = await InsertAsync(call, row, io).ConfigureAwait(false);
        row.CopyChangesToEntity(call.Undo);
        return inserted;
    }

    /// <summary>Inserts the row, and leaves its entity as it is.</summary>
    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    public async ValueTask<int> InsertAsync(Call call, RowValues row, Io io)
    {
        if (Map.Table!.Version is { IsComputed: true } && call.Transaction is null)
        {
            return await InsertAtomicallyAsync(call, row, io).ConfigureAwait(false);
        }

        await CompleteAsync(call, [row], io).ConfigureAwait(false);
        var generatesKey = InsertPlan.Generates(row, NewKeys.AutoColumn(Map, call.Dialect));
        var (command, inserted) = (CommandFor(call, row, generatesKey), 1);
        if (generatesKey)
        {
            row[Map.Keys[0]] = await call.OneAsync(command, GeneratedKey, io, required: true).ConfigureAwait(false);
        }
        else
        {
            inserted = await call.CountChangesAsync(command, io).ConfigureAwait(false);
        }

        await writer.ReadVersionAsync(call, row, io).ConfigureAwait(false);
        return inserted;
    }

    /// <summary>Gives new rows what the rules have for them, and their keys if those come from a sequence.</summary>
    public async ValueTask CompleteAsync(Call call, RowValues[] rows, Io io)
    {
        foreach (var row in rows)
        {
            table.Services.Rules.OnInsert(row);
        }

        if (Map.Table!.IdType == IdType.Sequence && Array.FindAll(rows, row => NewKeys.WaitsForSequence(row, call.Dialect)) is [_, ..] waiting)
        {
            var next = NewKeys.NextOfSequence(Map.Table!, call.NewSql());
            var keys = await Scripts.ValuesAsync(call, [.. waiting.Select(_ => next)], GeneratedKey, io).ConfigureAwait(false);
            for (var index = 0; index < waiting.Length; index++)
            {
                waiting[index][Map.Keys[0]] = keys[index];
            }
        }
    }

    public Command Build(Call call, InsertPlan plan, ReadOnlySpan<RowValues> rows, bool returnsKey)
    {
        var scope = table.NewScope(call);
        return scope.Sql.Append(call.Dialect.Insert(plan.Write(scope, rows, returnsKey))).Build() with { IsOwnScript = true };
    }

    private ValueTask<int> InsertAtomicallyAsync(Call call, RowValues row, Io io) => call.AtomicallyAsync(inner => InsertAsync(inner, row, io), io);

    private Command CommandFor(Call call, RowValues row, bool generatesKey)
    {
        const StatementKind Kind = StatementKind.Insert;
        var mask = table.Keyed.Applies(Kind) ? table.Keyed.Mask((row, generatesKey), static (state, column) => InsertPlan.Holds(state.row, column, state.generatesKey, chosen: null)) : 0;
        if (mask != 0 && table.Keyed.Find(call, Kind, mask, row, key: []) is { } known)
        {
            return known;
        }

        var readsId = generatesKey && call.Database.TellsInsertId;
        var command = Build(call, InsertPlan.For(row, call.Dialect, chosen: null), [row], returnsKey: !readsId) with { ReadsInsertId = readsId };
        return mask == 0 ? command : table.Keyed.Keep(call, Kind, mask, command);
    }
}

/// <summary>Reads the key that an insert returns.</summary>
internal sealed class GeneratedKeyMap(RowMap entity, ColumnInfo key) : RowMap<SqlValue>($"{entity.TypeName}.{key.Member}", [])
{
    private readonly Codec _codec = Codecs.For(key.Codec.Kind);

    public override SqlValue Read(Row row)
    {
        return row.GetBoxed(0, _codec) is { } value && _codec.EncodeBoxed(value) is { IsUnset: false } generated ? generated : throw new MappingException(
            $"The database generated no value for {TypeName}. Make the column an identity (on SQLite, INTEGER PRIMARY KEY), or mark the member [TableId(IdType.Input)].");
    }

    internal override int[] Match(ValueReader reader, string statement) => [];
}
