using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Sql;

namespace MapperGen.Execution;

/// <summary>Runs many small commands in few round trips, by joining as many as the database's limits allow into one text.</summary>
internal static class Scripts
{
    /// <summary>Well below MySQL's packet size, even if every byte is escaped.</summary>
    public const int MaxBytes = 1 << 20;

    private const int MinToPipeline = 10;

    /// <summary>The most values for one trip. MySQL takes any number, but only this many when it prepares.</summary>
    public static int MaxValues(SqlDialect dialect) => Math.Min(dialect.MaxParameters, ushort.MaxValue);

    /// <summary>Runs the commands, and returns the sum of the rows that they changed.</summary>
    public static async ValueTask<int> ExecuteAsync(Call call, List<Command> commands, Io io)
    {
        var changed = 0;
        foreach (var (script, count) in Join(call, commands, suffix: ""))
        {
            var isSummed = MayPipeline(call, count);
            changed += await call.ExecuteAsync(script with { IsSummed = isSummed }, io).ConfigureAwait(false);
        }

        return changed;
    }

    /// <summary>The one value that each command returns.</summary>
    public static async ValueTask<List<T>> ValuesAsync<T>(Call call, List<Command> commands, RowMap<T> map, Io io, string suffix = "")
    {
        var values = new List<T>(commands.Count);
        foreach (var (script, count) in Join(call, commands, suffix))
        {
            var expected = values.Count + count;
            await call.EachResultAsync(script, Open, io).ConfigureAwait(false);
            if (values.Count != expected)
            {
                throw new DatabaseException(
                    $"{call.Statement.Id} did not get one result for each of its statements. A rule or a trigger may be changing what they return."
                );
            }
        }

        return values;

        // A result without a row counts as the default.
        Action Open(ValueReader reader)
        {
            values.Add(default!);
            return () => values[^1] = map.Read(new Row(reader, map, call.Statement.Id));
        }
    }

    /// <summary>The number of rows that each command changed, which is at most one.</summary>
    public static async ValueTask<List<long>> CountsAsync(Call call, List<Command> commands, Io io)
    {
        var counts = new List<long>(commands.Count);
        if (MayPipeline(call, commands.Count) && call.Database.PipelineOf(commands, call.TimeoutSeconds, counts) is { } pipeline)
        {
            // The pipeline fills in the counts. The first command stands for them all in logs and caches.
            var pipelined = call with { Transfer = pipeline };
            await pipelined.ExecuteAsync(commands[0] with { Values = [] }, io).ConfigureAwait(false);
            return counts;
        }

        if (call.Dialect.ScriptRowCount is { } suffix)
        {
            return await ValuesAsync(call, commands, RowMaps.Int64, io, suffix).ConfigureAwait(false);
        }

        foreach (var command in commands)
        {
            counts.Add(await call.CountChangesAsync(command, io).ConfigureAwait(false));
        }

        return counts;
    }

    private static bool MayPipeline(Call call, int commandCount) => commandCount >= MinToPipeline && call.AllowsTransfer;

    /// <summary>Cuts the commands into scripts that fit in one trip, and says how many each holds. <paramref name="suffix"/> follows each command.</summary>
    private static IEnumerable<(Command Script, int Count)> Join(Call call, List<Command> commands, string suffix)
    {
        var start = 0;
        while (start < commands.Count)
        {
            var count = CountThatFits(call, commands, start);
            var needsNoScript = count == 1 && suffix.Length == 0;
            yield return (needsNoScript ? commands[start] : BuildScript(call, commands, start, count, suffix), count);
            start += count;
        }
    }

    private static Command BuildScript(Call call, List<Command> commands, int start, int count, string suffix)
    {
        var sql = call.NewSql();
        for (var index = start; index < start + count; index++)
        {
            sql.Append(index > start ? "; " : "").Append(commands[index]).Append(suffix);
        }

        // A suffix either is a statement of its own, or makes the write return a row.
        var facts = count > 1 || suffix.StartsWith(';') ? StatementFacts.Script : StatementFacts.ReturningWrite;
        return sql.Build(facts) with { IsOwnScript = true, ReturnsKeys = commands[start].ReturnsKeys };
    }

    /// <summary>How many commands from <paramref name="start"/> on fit in one trip. One that is too large goes alone.</summary>
    private static int CountThatFits(Call call, List<Command> commands, int start)
    {
        var takesScripts = call.Dialect.ScriptRowCount is not null;
        if (!takesScripts)
        {
            return 1;
        }

        var count = 0;
        var values = 0;
        var bytes = 0L;
        while (start + count < commands.Count)
        {
            var command = commands[start + count];
            values += command.Values.Length;
            bytes += command.Shape.Text.Length + command.Values.Sum(value => value.Size);
            if (values > MaxValues(call.Dialect) || bytes > MaxBytes)
            {
                break;
            }

            count++;
        }

        return Math.Max(count, 1);
    }
}
