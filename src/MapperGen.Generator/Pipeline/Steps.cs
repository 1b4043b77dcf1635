using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Pipeline;

/// <summary>Joins the generator's steps. They pass classes, because a new compiler process has to JIT its caches anew for each kind of struct or nested tuple.</summary>
internal static class Steps
{
    public static IncrementalValueProvider<TResult> With<TLeft, TRight, TResult>(
        this IncrementalValueProvider<TLeft> left,
        IncrementalValueProvider<TRight> right,
        Func<TLeft, TRight, TResult> join
    )
        where TLeft : class
        where TRight : class
        where TResult : class => left.Combine(right).Select((both, _) => join(both.Left, both.Right));

    public static IncrementalValueProvider<List<T>> Concat<T>(
        this IncrementalValueProvider<List<T>> first,
        IncrementalValueProvider<List<T>> second
    ) => first.With(second, static (left, right) => left.Concat(right).ToList());
}
