namespace MapperGen.Core;

/// <summary>Bounds how deep a query nests, before the stack or the database's parser would.</summary>
internal static class Nesting
{
    public const int MaxDepth = 64;

    public static int Check(int depth) =>
        depth <= MaxDepth
            ? depth
            : throw new ArgumentException(
                $"Conditions and expressions can nest {MaxDepth} levels deep, and these go deeper. Flatten them: a run of And or of Or counts as one level."
            );
}
