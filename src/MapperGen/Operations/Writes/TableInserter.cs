using System.Runtime.CompilerServices;
using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Metadata;
using MapperGen.Providers;
using MapperGen.Sql;

namespace MapperGen.Operations;

/// <summary>The built-in insert.</summary>
internal sealed class TableInserter<T>(MappedTable<T> table, TableWriter<T> writer)
{
    public RowMap<SqlValue> GeneratedKey => field ??= new GeneratedKeyMap(Map, Map.Keys[0]);

    public TableCatalog<T> Catalog { get; } = new(table);

    public RedirectedInserter<T> Redirected => field ??= new(table, this);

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
        var traits = await Catalog.TraitsAsync(call, io).ConfigureAwait(false);
        var takesSeveralSteps = traits.MayRedirect || Map.Table!.Version is { IsComputed: true };
        if (takesSeveralSteps && call.Transaction is null)
        {
            return await InsertAtomicallyAsync(call, row, io).ConfigureAwait(false);
        }

        await CompleteAsync(call, [row], io).ConfigureAwait(false);
        var inserted = 1;
        try
        {
            if (traits.MayRedirect)
            {
                inserted = await InsertRedirectedAsync(call, traits, row, io).ConfigureAwait(false);
            }
            else if (InsertPlan.Generates(row, NewKeys.AutoColumn(Map, call.Dialect)))
            {
                RequireToldKey(traits);
                var command = CommandFor(call, row, generatesKey: true);
                row[Map.Keys[0]] = await ReadKeyAsync(call, command, traits, io).ConfigureAwait(false);
            }
            else
            {
                inserted = await call.CountChangesAsync(CommandFor(call, row, generatesKey: false), io).ConfigureAwait(false);
            }
        }
        catch (MapperException error) when (error is not (DuplicateKeyException or ForeignKeyException))
        {
            // A broken constraint is the row's fault. Any other failure may mean that the table has changed.
            Catalog.Forget(call);
            throw;
        }

        await writer.ReadVersionAsync(call, row, io).ConfigureAwait(false);
        return inserted;
    }

    /// <summary>Notes the key that an insert has generated. While keys are far from their member's limit, an insert needs no transaction.</summary>
    public static void NoteKey(TableTraits traits, in SqlValue key) =>
        traits.GivesGoodKeys = key.Kind switch
        {
            ValueKind.SByte or ValueKind.Byte or ValueKind.Int16 or ValueKind.UInt16 => false,
            ValueKind.Int32 or ValueKind.UInt32 => key.Integer is >= 0 and < int.MaxValue / 2,
            _ => true,
        };

    public void RequireToldKey(TableTraits traits)
    {
        if (traits.TellsOtherColumn)
        {
            throw new MappingException(
                $"The server cannot tell the value that it generates for {Map.TypeName}.{Map.Keys[0].Member}, because the table's "
                    + "AUTO_INCREMENT column is another. Set the key before the insert, or mark the member with another IdType."
            );
        }
    }

    public NoResultException NoKey(Call call) =>
        new(
            $"{call.Statement.Id} got no key for the {Map.TypeName}, and has stored nothing. A rule or a trigger drops the row, or puts it "
                + "where the table does not show it. Set the key before the insert, or write that insert yourself."
        );

    /// <summary>Gives new rows what the rules have for them, and their keys if those come from a sequence.</summary>
    public async ValueTask CompleteAsync(Call call, RowValues[] rows, Io io)
    {
        foreach (var row in rows)
        {
            table.Services.Rules.OnInsert(row);
        }

        if (Map.Table!.IdType != IdType.Sequence)
        {
            return;
        }

        var waiting = Array.FindAll(rows, row => NewKeys.WaitsForSequence(row, call.Dialect));
        if (waiting.Length == 0)
        {
            return;
        }

        var next = NewKeys.NextOfSequence(Map.Table!, call.NewSql());
        var keys = await Scripts.ValuesAsync(call, [.. waiting.Select(_ => next)], GeneratedKey, io).ConfigureAwait(false);
        for (var index = 0; index < waiting.Length; index++)
        {
            waiting[index][Map.Keys[0]] = keys[index];
        }
    }

    public Command Build(Call call, InsertPlan plan, ReadOnlySpan<RowValues> rows, bool returnsKey)
    {
        var scope = table.NewScope(call);
        var parts = plan.Write(scope, rows, returnsKey);
        var facts = call.Dialect.FactsOfInsert(parts, returnsRow: parts.ReturnsKey);
        return scope.Sql.Append(call.Dialect.Insert(parts)).Build(facts) with { IsOwnScript = true, ReturnsKeys = parts.ReturnsKey };
    }

    // These two are methods of their own so that the usual insert allocates no closure.
    private ValueTask<int> InsertAtomicallyAsync(Call call, RowValues row, Io io) =>
        call.AtomicallyAsync(inner => InsertAsync(inner, row, io), io);

    private ValueTask<int> InsertRedirectedAsync(Call call, TableTraits traits, RowValues row, Io io) =>
        call.AtomicallyAsync(inner => Redirected.InsertAsync(inner, traits, row, InsertPlan.For(row, inner.Dialect, chosen: null), io), io);

    /// <summary>Runs an insert for its key. Until the table has given a good one, the insert is undone if it gives none.</summary>
    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    private async ValueTask<SqlValue> ReadKeyAsync(Call call, Command insert, TableTraits traits, Io io)
    {
        var isFinal = traits.GivesGoodKeys && call.Transaction is null;
        List<SqlValue> keys;
        try
        {
            var verify = isFinal ? null : RequireKey(call);
            keys = await call.ListAsync(insert with { IsProvisional = !isFinal }, GeneratedKey, io, verify: verify).ConfigureAwait(false);
        }
        catch (MappingException error) when (isFinal && error.Data.Contains(GeneratedKeyMap.Marker))
        {
            throw new MappingException($"{call.Statement.Id} has stored the row, but cannot read its key. {error.Message}", error);
        }

        if (keys is not [var key])
        {
            throw new NoResultException(
                $"{call.Statement.Id} got no key for the {Map.TypeName}. A rule or a trigger that is new has dropped the row, "
                    + "or has stored it elsewhere. Look for the row before you insert it again."
            );
        }

        NoteKey(traits, key);
        return key;
    }

    private Action<List<SqlValue>> RequireKey(Call call) =>
        keys =>
        {
            if (keys.Count != 1)
            {
                throw NoKey(call);
            }
        };

    private Command CommandFor(Call call, RowValues row, bool generatesKey)
    {
        const StatementKind Kind = StatementKind.Insert;
        var mask = 0UL;
        if (table.Keyed.Applies(Kind))
        {
            mask = table.Keyed.Mask((row, generatesKey), static (state, column) =>
                InsertPlan.Holds(state.row, column, state.generatesKey, chosen: null)
            );
        }
        if (mask != 0 && table.Keyed.Find(call, Kind, mask, row, key: []) is { } known)
        {
            return known;
        }

        var readsId = generatesKey && call.Database.TellsInsertId;
        var plan = InsertPlan.For(row, call.Dialect, chosen: null);
        var command = Build(call, plan, [row], returnsKey: !readsId) with { ReadsInsertId = readsId };
        return mask == 0 ? command : table.Keyed.Keep(call, Kind, mask, command);
    }
}
