using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Operations;

namespace MapperGen.Analyzers;

/// <summary>Finds a value for which C# picks another overload than the one that its author has in mind.</summary>
internal static class Lookalikes
{
    private const string MatchesNothing = "a value that matches no row";

    /// <summary>A string is a collection of its characters.</summary>
    public static void CheckList(Call call)
    {
        var isByName = call.Name is "In" or "NotIn" && call.Argument("column")?.Type?.SpecialType == SpecialType.System_String;
        if (isByName && call.Argument("values") is { Type.SpecialType: SpecialType.System_String } text)
        {
            var advice = "split it, or write it in brackets to make it one value";
            call.Reporter.Report(Rules.OtherMeaning, text.Syntax, text.Syntax.ToString(), "a list of its characters", advice);
        }
    }

    /// <summary>Beside a column, <c>default</c> is a null. That is what C# means too, unless the member cannot be null.</summary>
    public static void CheckDefault(IBinaryOperation comparison, MappedTypes types, Reporter reporter)
    {
        var literal = comparison.ChildOperations.FirstOrDefault(operand => operand.Syntax.IsKind(SyntaxKind.DefaultLiteralExpression));
        if (literal is null || comparison.OperatorMethod?.IsOurs() != true || literal.Type is not { IsReferenceType: true })
        {
            return;
        }

        var column = comparison.ChildOperations.First(operand => operand != literal).Unconverted();
        var isNullable =
            column.MemberOfColumn() is var (entity, name)
            && types.Project.MembersOf(entity).Find(member => member.Name == name)?.Type.MayBeNull() == true;
        if (column.Type.ValueType() is { IsValueType: true } value && !isNullable)
        {
            reporter.Report(Rules.OtherMeaning, literal.Syntax, "default", "NULL", $"write default({value.Display()}), or null");
        }
    }

    /// <summary>Only a bare <c>null</c> or <c>default</c> means <c>IS NULL</c>. One with a type is bound like any value.</summary>
    public static void CheckTypedNull(IBinaryOperation comparison, Reporter reporter)
    {
        var isEquality = comparison.OperatorKind is BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals;
        if (!isEquality || comparison.OperatorMethod is not { } method || !comparison.Type.Is("MapperGen.Condition"))
        {
            return;
        }

        var isBareNull = method.Parameters.Any(parameter => parameter.Type.Is("MapperGen.NullLiteral"));
        if (!isBareNull && comparison.ChildOperations.FirstOrDefault(IsAlwaysNull) is { } value)
        {
            reporter.Report(Rules.OtherMeaning, value.Syntax, value.Syntax.ToString(), MatchesNothing, "write null by itself");
        }
    }

    /// <summary><c>Eq</c> and <c>Ne</c> bind every value, also a null.</summary>
    public static void CheckNullValue(Call call)
    {
        if (call.Name is "Eq" or "Ne" && call.Argument("value") is { } value && IsAlwaysNull(value))
        {
            var advice = call.Name == "Eq" ? "use IsNull" : "use IsNotNull";
            call.Reporter.Report(Rules.OtherMeaning, value.Syntax, value.Syntax.ToString(), MatchesNothing, advice);
        }
    }

    private static bool IsAlwaysNull(IOperation value) =>
        value.Unconverted() switch
        {
            { ConstantValue: { HasValue: true, Value: null } } => true,
            IDefaultValueOperation { Type.OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } => true,
            _ => false,
        };
}
