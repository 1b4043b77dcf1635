using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Pipeline;

/// <summary>The compiler takes a step's items one after another. This keeps its cache for each item, and works through those that changed on all cores.</summary>
internal sealed class ParallelSteps(IncrementalValueProvider<Compilation> compilations)
{
    private readonly IncrementalValueProvider<CompilationOptions> _options = compilations.Select(
        static (compilation, _) => compilation.Options
    );

    public static void ForEach<T>(List<T> items, CompilationOptions options, Action<T> work, CancellationToken token) =>
        Parallel.ForEach(
            items,
            new ParallelOptions { CancellationToken = token, MaxDegreeOfParallelism = options.ConcurrentBuild ? -1 : 1 },
            work
        );

    /// <summary>The result for each item, in the order of the items.</summary>
    public IncrementalValueProvider<List<TResult>> Select<TItem, TResult>(
        IncrementalValuesProvider<TItem> items,
        Func<TItem, CancellationToken, TResult> work
    )
        where TResult : class =>
        items
            .Select((item, _) => new Job<TResult>(token => work(item, token)))
            .Collect()
            .Combine(_options)
            .Select(
                static (all, token) =>
                {
                    ForEach([.. all.Left.Where(job => job.Result is null)], all.Right, job => job.Run(token), token);
                    return all.Left.Select(job => job.Result!).ToList();
                }
            );

    // The compiler keeps a job for as long as its item stays the same. One that was cancelled is run again.
    private sealed class Job<TResult>(Func<CancellationToken, TResult> work)
        where TResult : class
    {
        public TResult? Result { get; private set; }

        public void Run(CancellationToken token) => Result = work(token);
    }
}
