using MapperGen.Core;
using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Metadata;
using MapperGen.Providers;
using MapperGen.Querying;

namespace MapperGen.Operations;

/// <summary>
/// Inserts a row, or updates the one that is there. A database's own upsert will not do: it refuses a partly set entity
/// before it looks for the row, and MySQL's overwrites a row that clashes on any unique key. So this looks, and then writes
/// with one statement that does nothing if another writer came in between, in which case it looks again.
/// </summary>
internal sealed class Upserter<T>(MappedTable<T> table, TableWriter<T> writer, TableInserter<T> inserter)
{
    private const int MaxAttempts = 10;

    private EntityMap<T> Map => table.Map;

    public async ValueTask<int> UpsertAsync(string method, T entity, Func<Columns<T>, Column[]>? match, Io io)
    {
        var call = table.Route(method, StatementKind.Insert, table.LazyRows([entity]));
        var columns = MatchColumns(method, match);
        var isAtomic = Map.Table!.Version is { IsComputed: true };
        var (row, outcome) = await ConflictRetry
            .RunAsync(call, isAtomic, inner => TryAsync(inner, entity, columns, io), io)
            .ConfigureAwait(false);
        return writer.Conclude(call, row, outcome);
    }

    /// <summary>The tenant is among them even where its filter is lifted, so that the row is never another tenant's.</summary>
    public ColumnInfo[] MatchColumns(string method, Func<Columns<T>, Column[]>? match)
    {
        var columns = match is null ? [.. Map.Keys] : table.Choose(method, match, column => column.IsStored);
        columns.RemoveWhere(column => column == Map.Table!.DeleteFlag?.Column);
        if (columns.Count == 0)
        {
            throw new ArgumentException($"{method} was given no column to find the row by. Name those of a unique index.");
        }

        return Map.Table!.Tenant is { } tenant ? [.. columns.Union([tenant])] : [.. columns];
    }

    /// <summary>
    /// Looks for many entities' rows in one trip, and gives the key of each that has exactly one. A row that is not found proves nothing,
    /// since the database may take other values for equal than we do, so such an entity is looked for again by itself.
    /// </summary>
    public async ValueTask<SqlValue[]?[]> FindKeysAsync(Call call, T[] entities, ColumnInfo[] match, Io io)
    {
        var wanted = Array.ConvertAll(entities, entity => ValuesOf(Start(entity), match));
        var rows = await table.ListStoredAsync(call, KeyQueries.FindAny(match, wanted), [.. match, .. Map.Keys], io).ConfigureAwait(false);
        var keys = rows.ToLookup(row => Spell(row[..match.Length]), row => row[match.Length..]);
        return Array.ConvertAll(wanted, OnlyKey);

        SqlValue[]? OnlyKey(SqlValue[] values)
        {
            if (Array.Exists(values, value => value.IsNull))
            {
                return null;
            }

            return keys[Spell(values)].ToList() is [var only] ? only : null;
        }

        // Each text follows its length, so that two lists of values never spell the same.
        static string Spell(SqlValue[] values) =>
            string.Concat(values.Select(value => value.ToInvariantText()).Select(text => $"{text.Length}:{text}"));
    }

    /// <summary>Writes the entity's row, and leaves the entity as it is. A <paramref name="foundKey"/> saves the first look.</summary>
    public async ValueTask<(RowValues Row, WriteOutcome Outcome)> TryAsync(
        Call call,
        T entity,
        ColumnInfo[] match,
        Io io,
        SqlValue[]? foundKey = null
    )
    {
        var clashed = false;
        for (var attempt = 0; attempt < MaxAttempts; attempt++)
        {
            var row = Start(entity);

            // A key that is still to be generated matches no row.
            if (Map.Table!.IdType != IdType.Input && Array.Exists(match, column => column == Map.Keys[0] && row[column].IsUnset))
            {
                var inserted = await inserter.InsertAsync(call, row, io).ConfigureAwait(false);
                return (row, WriteOutcome.Written(inserted));
            }

            // A transaction's snapshot would go on hiding the other writer's row. A locking read sees it.
            var query = KeyQueries.Find(match, ValuesOf(row, match));
            query.Lock = attempt > 0 && call.Transaction is not null ? RowLock.Wait : null;
            var key = attempt == 0 ? foundKey : null;
            key ??= await FindKeyAsync(call, query, io).ConfigureAwait(false);
            if (key is not null)
            {
                if (await UpdateAsync(call, row, key, query, io).ConfigureAwait(false) is { } outcome)
                {
                    return (row, outcome);
                }

                clashed = false;
                continue;
            }

            // The row that the last insert clashed with is one that the look cannot see, so another try would end the same.
            if (clashed)
            {
                break;
            }

            if (await TryInsertAsync(call, row, io).ConfigureAwait(false))
            {
                return (row, WriteOutcome.Written(1));
            }

            clashed = true;
        }

        throw new DuplicateKeyException(
            $"{call.Statement.Id} cannot insert the {Map.TypeName}, because a row that it may not update has its key or one of its unique values. "
                + "That row differs in the columns that were matched, is logically deleted, or is hidden by a tenant or a filter. Restore or purge it, or use other values. "
                + "A trigger that drops the new row has the same effect."
        );
    }

    private static SqlValue[] ValuesOf(RowValues row, ColumnInfo[] columns) => Array.ConvertAll(columns, column => row[column]);

    private RowValues Start(T entity)
    {
        var row = RowValues.Of(Map, entity);
        table.Services.Rules.Tenants.Fill(row);
        return row;
    }

    private async ValueTask<SqlValue[]?> FindKeyAsync(Call call, QueryModel query, Io io)
    {
        try
        {
            return await table.ReadStoredAsync(call, query, Map.Keys, io).ConfigureAwait(false);
        }
        catch (TooManyResultsException)
        {
            throw new TooManyResultsException(
                $"{call.Statement.Id} found several rows with the entity's values, so the columns that it was given are not unique. Name all those of a unique index."
            );
        }
    }

    /// <summary>Null if the row has gone since it was found.</summary>
    private async ValueTask<WriteOutcome?> UpdateAsync(Call call, RowValues row, SqlValue[] key, QueryModel found, Io io)
    {
        for (var index = 0; index < key.Length; index++)
        {
            row[Map.Keys[index]] = key[index];
        }

        // A new object's empty Guid or time is no version that a row could have.
        if (Map.Table!.Version is { IsComputed: false, Column: var version } && !version.Codec.Kind.IsInteger() && row[version].IsUnset)
        {
            row[version] = SqlValue.Null(version.Codec.Kind);
        }

        found.Lock = null;
        found.Conditions = found.Conditions.Add(KeyQueries.Matches(Map.Keys, found.Slot, key));
        var hasValues = Array.Exists(Map.Columns, column =>
            EntityRules.IsCallersColumn(Map, column) && Change.ByStrategy(column, row[column])
        );
        var change = new Change(ChangeKind.Update, found, row, Change.ByStrategy) { IsByKey = true };
        var outcome = await writer.TryAsync(call, change, io).ConfigureAwait(false);
        if (outcome.Rows > 0 || outcome.IsConflict)
        {
            return outcome;
        }

        // An entity with nothing to set is as it should be, although no row was counted.
        return hasValues ? null : WriteOutcome.Written(1);
    }

    /// <summary>False if it has met a duplicate, and has changed nothing.</summary>
    private async ValueTask<bool> TryInsertAsync(Call call, RowValues row, Io io)
    {
        var traits = await inserter.Catalog.TraitsAsync(call, io).ConfigureAwait(false);
        var tolerant = call with { ToleratesDuplicate = true };
        try
        {
            var inserting = traits.RefusesQuietInsert
                ? InsertPlainlyAsync(tolerant, row, io)
                : InsertQuietlyAsync(tolerant, traits, row, io);
            await inserting.ConfigureAwait(false);
            return true;
        }
        catch (DuplicateKeyException)
        {
            return false;
        }
        catch (MapperException)
        {
            inserter.Catalog.Forget(call);
            throw;
        }
    }

    private async ValueTask InsertPlainlyAsync(Call call, RowValues row, Io io)
    {
        // On PostgreSQL a duplicate ends the whole transaction, unless there is a savepoint to go back to.
        var inserted = call.Transaction is { } outer
            ? await call.WithinAsync(new Savepoint(outer), inner => inserter.InsertAsync(inner, row, io), io).ConfigureAwait(false)
            : await inserter.InsertAsync(call, row, io).ConfigureAwait(false);
        RequireRow(inserted);
    }

    private async ValueTask InsertQuietlyAsync(Call call, TableTraits traits, RowValues row, Io io)
    {
        await inserter.CompleteAsync(call, [row], io).ConfigureAwait(false);
        var plan = InsertPlan.For(row, call.Dialect, chosen: null);
        var scope = table.NewScope(call);
        var parts = plan.Write(scope, [row], returnsKey: true);
        var quiet = call.Dialect.InsertUnlessDuplicate(parts);
        var facts = call.Dialect.FactsOfInsert(parts, returnsRow: parts.ReturnsKey || quiet is not null);
        var command = scope.Sql.Append(quiet ?? call.Dialect.Insert(parts)).Build(facts) with
        {
            IsOwnScript = true,
            ReturnsKeys = plan.GeneratesKey,
            IsProvisional = traits.MayHaveTriggers || (plan.GeneratesKey && !traits.GivesGoodKeys),
        };

        if (plan.GeneratesKey)
        {
            inserter.RequireToldKey(traits);
            var keys = await call.ListAsync(command, inserter.GeneratedKey, io, verify: rows => RequireRow(rows.Count))
                .ConfigureAwait(false);
            TableInserter<T>.NoteKey(traits, keys[0]);
            row[plan.AutoKey!] = keys[0];
        }
        else if (quiet is null)
        {
            var inserted = await call.CountChangesAsync(command with { IsProvisional = false }, io).ConfigureAwait(false);
            RequireRow(inserted);
        }
        else
        {
            await call.ListAsync(command, RowMaps.FirstColumn, io, verify: rows => RequireRow(rows.Count)).ConfigureAwait(false);
        }

        await writer.ReadVersionAsync(call, row, io).ConfigureAwait(false);
    }

    private static void RequireRow(int inserted)
    {
        if (inserted == 0)
        {
            throw new DuplicateKeyException("The insert met a duplicate, and skipped its row.");
        }
    }
}
