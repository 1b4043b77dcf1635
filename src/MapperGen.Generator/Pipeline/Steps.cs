using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Pipeline;

/// <summary>Joins the generator's steps without the nested <c>Left</c> and <c>Right</c> of the compiler's own <c>Combine</c>.</summary>
internal static class Steps
{
    public static IncrementalValueProvider<TResult> Combine<TLeft, TRight, TResult>(
        this IncrementalValueProvider<TLeft> left,
        IncrementalValueProvider<TRight> right,
        Func<TLeft, TRight, TResult> join
    ) => left.Combine(right).Select((both, _) => join(both.Left, both.Right));

    public static IncrementalValueProvider<List<T>> CollectList<T>(this IncrementalValuesProvider<T> items) =>
        items.Collect().Select(static (all, _) => all.ToList());

    public static IncrementalValueProvider<List<T>> Concat<T>(
        this IncrementalValueProvider<List<T>> first,
        IncrementalValueProvider<List<T>> second
    ) => first.Combine(second, static (left, right) => left.Concat(right).ToList());
}
