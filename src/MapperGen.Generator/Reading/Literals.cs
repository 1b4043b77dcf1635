using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace MapperGen.Generator.Reading;

/// <summary>Constants as C#.</summary>
internal static class Literals
{
    public static string Of(object value, ITypeSymbol type) =>
        value switch
        {
            string or bool or char => Plain(value),
            int when type.SpecialType == SpecialType.System_Int32 => Plain(value),
            decimal => Plain(value) + "m",
            double or float => OfReal(value, type),
            _ => Cast(value, type),
        };

    private static string OfReal(object value, ITypeSymbol type) =>
        Convert.ToDouble(value, null) switch
        {
            double.NaN => $"({type.Code()})double.NaN",
            double.PositiveInfinity => $"({type.Code()})double.PositiveInfinity",
            double.NegativeInfinity => $"({type.Code()})double.NegativeInfinity",
            _ => Cast(value, type),
        };

    // Without brackets, C# would read (Role)-1 as a subtraction.
    private static string Cast(object value, ITypeSymbol type)
    {
        var number = Plain(value);
        return number[0] == '-' ? $"({type.Code()})({number})" : $"({type.Code()}){number}";
    }

    private static string Plain(object value) =>
        SymbolDisplay.FormatPrimitive(value, quoteStrings: true, useHexadecimalNumbers: false) ?? "default";
}
