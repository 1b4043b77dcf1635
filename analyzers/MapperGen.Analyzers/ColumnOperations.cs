using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace MapperGen.Analyzers;

/// <summary>Questions about the columns in a wrapper's lambda.</summary>
internal static class ColumnOperations
{
    /// <summary>Conditions are columns too.</summary>
    public static bool IsColumn(this ITypeSymbol? type) => type is not null && type.AndBases().Any(level => level.Is("MapperGen.Column"));

    /// <summary>The <c>TValue</c> of a column.</summary>
    public static ITypeSymbol? ValueType(this ITypeSymbol? column) =>
        column?.AndBases().FirstOrDefault(level => level.Is("MapperGen.Column"))?.TypeArguments.FirstOrDefault();

    /// <summary>For <c>u.Name</c>, the entity and the member's name.</summary>
    public static (ITypeSymbol Entity, string Name)? MemberOfColumn(this IOperation value)
    {
        if (value is not IPropertyReferenceOperation { Instance.Type: INamedTypeSymbol { TypeArguments: [var entity] } table } column)
        {
            return null;
        }

        return table.Is("MapperGen.Columns") && column.Type.IsColumn() ? (entity, column.Property.Name) : null;
    }

    /// <summary>Whether it is a column that is made on the spot. A variable that may hold a column or null is ordinary C#.</summary>
    public static bool IsSureColumn(this IOperation value)
    {
        var operand = value.Unconverted();
        if (!operand.Type.IsColumn())
        {
            return false;
        }

        // Conditions are often collected in a variable, and a needless null check of that is harmless.
        return (operand.Type.Is("MapperGen.Condition") ? operand : operand.Resolved()) switch
        {
            IPropertyReferenceOperation property => property.MemberOfColumn() is not null || property.Property.IsOurs(),
            IInvocationOperation call => call.TargetMethod.IsOurs(),
            IBinaryOperation or IUnaryOperation => true,
            IConditionalAccessOperation access => access.Operation.MemberOfColumn() is not null,
            _ => false,
        };
    }
}
