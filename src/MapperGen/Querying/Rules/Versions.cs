using System.Runtime.CompilerServices;
using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Metadata;

namespace MapperGen.Querying;

/// <summary>The values of an optimistic lock's version.</summary>
internal static class Versions
{
    private static readonly ConditionalWeakTable<TimeProvider, StrongBox<long>> LastTicksByClock = [];

    public static void Start(RowValues row, TimeProvider clock)
    {
        if (row.Map.Table!.Version is { IsComputed: false, Column: var column } && row[column].IsUnset)
        {
            row[column] = column.Codec.Kind.IsInteger() ? SqlValue.Of(column.Codec.Kind, 0L) : Fresh(column, default, clock);
        }
    }

    /// <summary>The version that the row must still have; null if none is known, and the check is skipped.</summary>
    public static SqlValue? Expected(RowMap map, RowValues? row, object? ofWrapper)
    {
        if (map.Table!.Version is not { } version)
        {
            return ofWrapper is null
                ? null
                : throw new ArgumentException($"{map.TypeName} has no version to expect. Mark a member [Version].");
        }

        var expected = ofWrapper is not null ? map.Encode(version.Column, ofWrapper, "ExpectVersion") : row?[version.Column];
        if (expected is not { IsNull: true })
        {
            return expected;
        }

        if (version.ThrowOnNull)
        {
            throw new ArgumentException(
                $"{map.TypeName}.{version.Column.Member} is null, so the write could overwrite another's. Read the entity first."
            );
        }

        return null;
    }

    public static Predicate Check(ScopedTable table, SqlValue expected)
    {
        var column = table[table.Map.Table!.Version!.Column];
        return expected.IsNull ? new NullTest(column, negated: false) : new Comparison(column, "=", new ValueOperand(expected));
    }

    /// <summary>The version after an update. Every update moves it, checked or not, so that older copies of the row go stale.</summary>
    public static Operand Next(ScopedTable table, VersionInfo version, SqlValue? expected, TimeProvider clock)
    {
        var column = version.Column;
        if (!column.Codec.Kind.IsInteger())
        {
            return new ValueOperand(Fresh(column, expected ?? default, clock));
        }

        if (expected is { } known)
        {
            // The sum is a decimal, so that one too large for the member is refused and does not wrap around.
            var next = (decimal)known.Integer + version.Step;
            return new ValueOperand(table.Map.Encode(column, next, "Adding the step to the version"));
        }

        return new TemplateOperand(FormattableString.Invariant($"COALESCE(%s, 0) + {version.Step}"), table[column]);
    }

    public static OptimisticLockException Conflict(string statement, RowMap map, RowValues? row, int? index = null)
    {
        var which = index is null ? "the" : $"item {index} of the batch, a";
        return new(
            $"{statement} found {which} {map.TypeName} changed or deleted since it was read. Read it again and redo the change, or call UpdateWithRetry.",
            row?.Entity
        );
    }

    // A time must differ from the row's, and from any that this process has given, even if the clock stands still or steps back.
    private static SqlValue Fresh(ColumnInfo column, SqlValue last, TimeProvider clock)
    {
        if (column.Codec.Kind == ValueKind.Guid)
        {
            return SqlValue.Of(ValueKind.Guid, Guid.NewGuid());
        }

        var lastTicks = last switch
        {
            { IsNull: true } => 0,
            { Kind: ValueKind.DateTime } => last.As<DateTime>().Ticks,
            _ => last.As<DateTimeOffset>().UtcTicks,
        };
        var issued = LastTicksByClock.GetOrCreateValue(clock);
        long ticks;
        lock (issued)
        {
            ticks = Math.Max(Timestamps.Now(clock).Ticks, issued.Value + TimeSpan.TicksPerMicrosecond);
            issued.Value = ticks;
        }

        var microsecondAfterLast = ((lastTicks / TimeSpan.TicksPerMicrosecond) + 1) * TimeSpan.TicksPerMicrosecond;
        ticks = Math.Max(ticks, microsecondAfterLast);
        return Codecs.For(column.Codec.Kind).EncodeBoxed(new DateTime(ticks, DateTimeKind.Utc));
    }
}
