using System.Collections;
using System.Runtime.CompilerServices;

namespace MapperGen.Benchmarks;

/// <summary>MapperGen against its peers. It first checks that all give, or store, the same rows.</summary>
internal static class Comparison
{
    private const int Ours = 0;
    private const int Hand = 1;
    private const int Floor = 2;

    public static async Task RunAsync(Arena arena, IEnumerable<Workload> workloads)
    {
        Contender[] all =
        [
            new WithMapperGen(arena.NewContext()),
            new ByHand(arena, isFloor: false),
            new ByHand(arena, isFloor: true),
            new WithDapper(arena),
            new WithDapperAot(arena),
            new WithLinq2Db(arena),
            new WithEfCore(arena, compiles: false),
            new WithEfCore(arena, compiles: true),
        ];
        Console.WriteLine(
            $"\n| {arena.Name} | By hand, µs | MapperGen | To the floor | Bytes | {string.Join(" | ", all[Floor..].Select(contender => contender.Name))} |\n|---|{string.Concat(Enumerable.Repeat("--:|", all.Length + 2))}"
        );
        foreach (var workload in workloads)
        {
            var able = await CheckAsync(arena, workload, all);
            var laps = await Race.RunAsync(
                [.. able.Select(contender => (Func<int, Func<Task>>)(n => workload.Ready(contender, n)))],
                workload.Writes ? arena.TrimAsync : null,
                workload.IsClose && !arena.IsSqlite
            );
            var peers = all[Floor..]
                .Select(contender =>
                    able.IndexOf(contender) is >= 0 and var index ? $"{laps[index].Median(run => run.Ratios[Hand]):0.00}" : ""
                );
            var bytes = laps[Ours].Median(run => run.Bytes) / laps[Hand].Median(run => run.Bytes);
            Console.WriteLine(
                $"| {workload.Name} | {laps[Hand].Median(run => run.Microseconds):N0} | {laps[Ours].Spread(Hand)} | {laps[Ours].Spread(Floor)} | {bytes:0.00} | {string.Join(" | ", peers)} |"
            );
        }

        await Task.WhenAll(all.Select(contender => contender.DisposeAsync().AsTask()));
    }

    private static async Task<List<Contender>> CheckAsync(Arena arena, Workload workload, Contender[] all)
    {
        var (able, expected) = (new List<Contender>(), (string?)null);
        foreach (var contender in all)
        {
            try
            {
                await arena.RunAsync(workload.Writes ? "update post set score = -1 where id <= 1000" : "select 1");
                var call = workload.Ready(contender, 6)();
                await call;
                var found = Describe(
                    workload.Writes
                        ? (await all[Hand].UpToAsync(long.MaxValue)).OrderBy(post => post.Id).Select(post => post with { Id = 0 })
                        : call.GetType().GetProperty("Result")!.GetValue(call)
                );
                able.Add(
                    found == (expected ??= found)
                        ? contender
                        : throw new InvalidOperationException($"{workload.Name}: {contender.Name} gives other rows than {all[Ours].Name}.")
                );
                await (workload.Writes ? arena.TrimAsync() : Task.CompletedTask);
            }
            catch (NotSupportedException) when (contender.InsertManyForKeysAsync([]) is null)
            {
                // It has no way to do this one.
            }
        }

        return able;
    }

    private static string Describe(object? result) =>
        result switch
        {
            Post post => $"{post with { Price = 0 }}{post.Price:0.00}",
            Writer writer => $"{writer.Id} {writer.Name} {Describe(writer.Posts)}",
            ITuple pair => $"{pair[0]} {Describe(pair[1])}",
            IEnumerable items => string.Join('\n', items.Cast<object>().Select(Describe)),
            _ => throw new InvalidOperationException("A workload gave nothing."),
        };
}
