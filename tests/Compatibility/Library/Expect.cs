namespace Library;

public static class Expect
{
    public static void Equal<T>(
        T expected,
        T actual,
        [System.Runtime.CompilerServices.CallerArgumentExpression(nameof(actual))] string what = ""
    )
    {
        if (!EqualityComparer<T>.Default.Equals(expected, actual))
        {
            throw new InvalidOperationException($"{what} gave {actual}, and not {expected}.");
        }
    }

    public static async Task ThrowsAsync<TException>(Func<Task> call)
        where TException : Exception
    {
        try
        {
            await call();
        }
        catch (TException)
        {
            return;
        }

        throw new InvalidOperationException($"There was no {typeof(TException)}.");
    }

    public static string Joined<T>(this IEnumerable<T> items) => string.Join(' ', items);
}
