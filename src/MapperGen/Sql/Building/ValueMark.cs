using MapperGen.Sql.Syntax;

namespace MapperGen.Sql;

/// <summary>The two characters that stand for a bound value until a dialect spells it: <see cref="SqlLexer.ParameterMark"/> and a code.</summary>
internal static class ValueMark
{
    public const int Length = 2;

    // Codes are private-use characters, so that no search for SQL punctuation can hit one.
    private const int FirstCode = 0xE000;
    private const int KindsPerRole = 32;

    public static char Encode(ValueKind kind, ValueRole role) => (char)(FirstCode + ((int)role * KindsPerRole) + (int)kind);

    public static bool IsAt(string text, int offset) => offset + 1 < text.Length && text[offset + 1] >= FirstCode;

    public static (ValueKind Kind, ValueRole Role) Decode(string text, int offset)
    {
        var (role, kind) = Math.DivRem(text[offset + 1] - FirstCode, KindsPerRole);
        return ((ValueKind)kind, (ValueRole)role);
    }
}
