using System.Runtime.CompilerServices;

namespace MapperGen.Sql.Syntax;

/// <summary>Hints for the JIT.</summary>
internal static class Jit
{
    /// <summary>
    /// For a small method that the generator calls very often. A new compiler process is done with the generator before the JIT would
    /// optimise it, so there this is <c>AggressiveOptimization</c>, which .NET Framework ignores. Applications run long enough to need no hint.
    /// </summary>
#if NETSTANDARD
    public const MethodImplOptions Hot = (MethodImplOptions)512;
#else
    public const MethodImplOptions Hot = default;
#endif
}
