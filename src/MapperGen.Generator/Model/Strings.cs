namespace MapperGen;

/// <summary>What .NET Standard 2.0 lacks.</summary>
internal static class Strings
{
    // Without it, such a call compiles to LINQ's, which enumerates the text.
    public static bool Contains(this string text, char wanted) => text.IndexOf(wanted) >= 0;
}
