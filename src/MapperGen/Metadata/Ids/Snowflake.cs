using System.Runtime.CompilerServices;

namespace MapperGen.Metadata;

/// <summary>Ids with MyBatis-Plus's layout. From the top: a zero bit, 41 bits of milliseconds, 10 of worker and 12 of sequence.</summary>
internal sealed class Snowflake(int worker, TimeProvider clock) : IIdGenerator
{
    public const int Workers = 1 << WorkerBits;

    private const long Epoch = 1288834974657;
    private const int WorkerBits = 10;
    private const int SequenceBits = 12;

    // Contexts in one process that have the same worker id share its counter.
    private static readonly ConditionalWeakTable<TimeProvider, long[]> LastTicksByClock = [];

    private readonly long[] _lastTicks = LastTicksByClock.GetValue(clock, _ => new long[Workers]);

    public object NextId(Type entityType)
    {
        // A tick is the milliseconds and the sequence as one number. It only ever grows: if the clock
        // steps back, or a millisecond's sequence is used up, ids run ahead of the clock until it catches up.
        var now = Math.Max(0, clock.GetUtcNow().ToUnixTimeMilliseconds() - Epoch) << SequenceBits;
        long last;
        long tick;
        do
        {
            last = Volatile.Read(ref _lastTicks[worker]);
            tick = Math.Max(last + 1, now);
        } while (Interlocked.CompareExchange(ref _lastTicks[worker], tick, last) != last);

        var milliseconds = tick >> SequenceBits;
        var sequence = tick & ((1 << SequenceBits) - 1);
        return (milliseconds << (WorkerBits + SequenceBits)) | ((long)worker << SequenceBits) | sequence;
    }
}
