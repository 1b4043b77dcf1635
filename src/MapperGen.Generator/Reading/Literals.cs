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
            double or float when Convert.ToDouble(value, null) is var real && (double.IsNaN(real) || double.IsInfinity(real)) =>
                $"({type.Code()})double.{(double.IsNaN(real) ? "NaN" : real > 0 ? "PositiveInfinity" : "NegativeInfinity")}",
            _ => Plain(value) is var number && number[0] == '-' ? $"({type.Code()})({number})" : $"({type.Code()}){number}",
        };

    private static string Plain(object value) =>
        SymbolDisplay.FormatPrimitive(value, quoteStrings: true, useHexadecimalNumbers: false) ?? "default";
}
