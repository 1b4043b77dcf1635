using System.Collections.Concurrent;
using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Metadata;
using MapperGen.Querying;
using MapperGen.Sql;

namespace MapperGen.Operations;

/// <summary>
/// Remembers the statements on one row, whose text depends only on the columns that they write. Each is written once in the
/// ordinary way. It binds those columns, then the key unless it inserts, and then values that are the same for every call.
/// </summary>
internal sealed class KeyedCommands(RowMap map, EntityRules rules)
{
    private const int MaxCommands = 256;

    private readonly ConcurrentDictionary<Key, Command> _commands = [];
    private readonly bool _hasFixedFilter = rules.HasFixedFilter(map);
    private readonly bool _hasFixedUpdate = EntityRules.HasFixedUpdate(map);
    private int _count;

    /// <summary>Whether statements of this kind can be remembered at the moment.</summary>
    public bool Applies(StatementKind kind) =>
        map.Columns.Length <= 64
        && rules.TableNames.IsMappedName(map)
        && (kind == StatementKind.Insert || (_hasFixedFilter && (kind == StatementKind.Select || _hasFixedUpdate)));

    /// <summary>A bit for each of the columns.</summary>
    public ulong Mask<TState>(TState state, Func<TState, ColumnInfo, bool> isWritten)
    {
        var mask = 0UL;
        foreach (var column in map.Columns)
        {
            mask |= isWritten(state, column) ? 1UL << column.Index : 0;
        }

        return mask;
    }

    public Command? Find(Call call, StatementKind kind, ulong mask, RowValues? row, SqlValue[] key)
    {
        if (!_commands.TryGetValue(new(call.Dialect, kind, mask, call.Database.TellsInsertId), out var command))
        {
            return null;
        }

        if (mask == 0 && key.Length == command.Values.Length)
        {
            return command with { Values = key };
        }

        var (values, next) = ((SqlValue[])[.. command.Values], 0);
        for (; mask != 0; mask &= mask - 1)
        {
            var column = map.Columns[System.Numerics.BitOperations.TrailingZeroCount(mask)];
            column.Codec.RequireStorable(values[next++] = row![column]);
        }

        key.CopyTo(values, next);
        return command with { Values = values };
    }

    public Command Keep(Call call, StatementKind kind, ulong mask, Command command)
    {
        if (_count < MaxCommands && Interlocked.Increment(ref _count) <= MaxCommands)
        {
            // Without this call's own values, which nobody should hold on to.
            var own = System.Numerics.BitOperations.PopCount(mask) + (kind == StatementKind.Insert ? 0 : map.Keys.Length);
            _commands[new(call.Dialect, kind, mask, call.Database.TellsInsertId)] = command with
            {
                Values = [.. new SqlValue[own], .. command.Values.AsSpan(own)],
            };
        }

        return command;
    }

    private readonly record struct Key(SqlDialect Dialect, StatementKind Kind, ulong Mask, bool TellsInsertId);
}
