namespace MapperGen.Core;

internal static class ValueKinds
{
    public static bool IsInteger(this ValueKind kind) => kind is >= ValueKind.SByte and <= ValueKind.UInt64;
}
