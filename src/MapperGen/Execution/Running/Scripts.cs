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

    public static async ValueTask<int> ExecuteAsync(Call call, List<Command> commands, Io io)
    {
        var changed = 0;
        foreach (var (script, count) in Join(call, commands, suffix: ""))
        {
            changed += await call.ExecuteAsync(script with { IsSummed = count >= MinToPipeline && call.AllowsTransfer }, io)
                .ConfigureAwait(false);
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
        if (
            commands.Count >= MinToPipeline
            && call.AllowsTransfer
            && call.Database.PipelineOf(commands, call.TimeoutSeconds, counts) is { } pipeline
        )
        {
            await (call with { Transfer = pipeline }).ExecuteAsync(commands[0] with { Values = [] }, io).ConfigureAwait(false);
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

    private static IEnumerable<(Command Script, int Count)> Join(Call call, List<Command> commands, string suffix)
    {
        for (int start = 0, end; start < commands.Count; start = end)
        {
            end = EndOfRun(call, commands, start);
            if (end == start + 1 && suffix.Length == 0)
            {
                yield return (commands[start], 1);
                continue;
            }

            var sql = call.NewSql();
            for (var index = start; index < end; index++)
            {
                sql.Append(index > start ? "; " : "").Append(commands[index]).Append(suffix);
            }

            yield return (sql.Build() with { IsOwnScript = true, ReturnsKeys = commands[start].ReturnsKeys }, end - start);
        }
    }

    private static int EndOfRun(Call call, List<Command> commands, int start)
    {
        var (end, values, bytes) = (start, 0, 0L);
        while (end < commands.Count && call.Dialect.ScriptRowCount is not null)
        {
            values += commands[end].Values.Length;
            bytes += commands[end].Shape.Text.Length + commands[end].Values.Sum(value => value.Size);
            if (values > MaxValues(call.Dialect) || bytes > MaxBytes)
            {
                break;
            }

            end++;
        }

        return Math.Max(end, start + 1);
    }
}
