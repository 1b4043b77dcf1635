namespace MapperGen.Sql;

/// <summary>What is known of a condition before it meets a row. The full-table guard goes by it.</summary>
internal enum Truth
{
    /// <summary>It tells rows apart.</summary>
    Depends,

    /// <summary>It lets every row through, or is no real test of one.</summary>
    Always,

    Never,
}

internal static class Truths
{
    public static Truth Of(bool holds) => holds ? Truth.Always : Truth.Never;

    /// <summary>The truth of an <c>AND</c> or an <c>OR</c>, which one <paramref name="decisive"/> term settles.</summary>
    public static Truth Combine(List<Truth> terms, Truth decisive)
    {
        if (terms.Contains(decisive))
        {
            return decisive;
        }

        return terms.Contains(Truth.Depends) ? Truth.Depends : Opposite(decisive);
    }

    public static Truth Opposite(Truth truth) =>
        truth switch
        {
            Truth.Always => Truth.Never,
            Truth.Never => Truth.Always,
            _ => Truth.Depends,
        };
}
