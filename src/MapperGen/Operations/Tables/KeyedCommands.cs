using System.Collections.Concurrent;
using System.Numerics;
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

    /// <summary>A mask has one bit for each column.</summary>
    private const int MaxColumns = 64;

    private readonly ConcurrentDictionary<Key, Command> _commands = [];
    private readonly bool _hasFixedFilter = rules.HasFixedFilter(map);
    private readonly bool _hasFixedUpdate = EntityRules.HasFixedUpdate(map);
    private int _count;

    /// <summary>Whether statements of this kind can be remembered at the moment.</summary>
    public bool Applies(StatementKind kind)
    {
        if (map.Columns.Length > MaxColumns || !rules.TableNames.IsMappedName(map))
        {
            return false;
        }

        return kind switch
        {
            StatementKind.Insert => true,
            StatementKind.Select => _hasFixedFilter,
            _ => _hasFixedFilter && _hasFixedUpdate,
        };
    }

    /// <summary>A bit for each of the columns.</summary>
    public ulong Mask<TState>(TState state, Func<TState, ColumnInfo, bool> isWritten)
    {
        var mask = 0UL;
        foreach (var column in map.Columns)
        {
            if (isWritten(state, column))
            {
                mask |= 1UL << column.Index;
            }
        }

        return mask;
    }

    /// <summary>The remembered statement with this call's values, or null if there is none yet.</summary>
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

        SqlValue[] values = [.. command.Values];
        var next = 0;

        // Each turn takes the lowest bit that is set, and clears it.
        for (; mask != 0; mask &= mask - 1)
        {
            var column = map.Columns[BitOperations.TrailingZeroCount(mask)];
            var value = row![column];
            column.Codec.RequireStorable(value);
            values[next++] = value;
        }

        key.CopyTo(values, next);
        return command with { Values = values };
    }

    public Command Keep(Call call, StatementKind kind, ulong mask, Command command)
    {
        if (_count < MaxCommands && Interlocked.Increment(ref _count) <= MaxCommands)
        {
            // Without this call's own values, which nobody should hold on to.
            var keyValues = kind == StatementKind.Insert ? 0 : map.Keys.Length;
            var own = BitOperations.PopCount(mask) + keyValues;
            _commands[new(call.Dialect, kind, mask, call.Database.TellsInsertId)] = command with
            {
                Values = [.. new SqlValue[own], .. command.Values.AsSpan(own)],
            };
        }

        return command;
    }

    private readonly record struct Key(SqlDialect Dialect, StatementKind Kind, ulong Mask, bool TellsInsertId);
}
