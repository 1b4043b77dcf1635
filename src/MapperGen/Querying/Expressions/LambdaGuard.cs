namespace MapperGen.Querying;

/// <summary>
/// Notices a condition that a lambda used as a C# bool. C# asks a condition whether it is true both for an <c>if</c> and for <c>||</c>,
/// so the question cannot be refused. But only <c>||</c> and <c>&amp;&amp;</c> go on to join it with another.
/// </summary>
internal static class LambdaGuard
{
    [ThreadStatic]
    private static int _askedAndNotJoined;

    public static void NoteAsked() => _askedAndNotJoined++;

    // A plain | or & joins without having asked.
    public static void NoteJoined() => _askedAndNotJoined = Math.Max(0, _askedAndNotJoined - 1);

    public static TResult Run<TTables, TResult>(Func<TTables, TResult> lambda, TTables tables)
    {
        // The right side of an || may build a query of its own.
        var outer = _askedAndNotJoined;
        _askedAndNotJoined = 0;
        try
        {
            var result = lambda(tables);
            return _askedAndNotJoined == 0 ? result : throw Misuse.AsBool();
        }
        finally
        {
            _askedAndNotJoined = outer;
        }
    }
}
