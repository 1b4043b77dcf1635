using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace MapperGen.Analyzers;

/// <summary>Finds <c>RawSql.Trust</c> of text that is joined on the spot from something that could hold SQL.</summary>
internal static class Concatenations
{
    public static void Check(Call call)
    {
        if (call.Name != "Trust" || call.Argument("text") is not { } text || PartsOf(text) is not { } parts)
        {
            return;
        }

        if (Leaves(parts).FirstOrDefault(MayHoldSql) is { } risk)
        {
            call.Reporter.Report(Rules.TrustedConcatenation, text.Syntax, risk.Syntax.ToString());
        }
    }

    /// <summary>Null for what is no concatenation.</summary>
    private static IEnumerable<IOperation>? PartsOf(IOperation text) =>
        text switch
        {
            IBinaryOperation { OperatorKind: BinaryOperatorKind.Add, Type.SpecialType: SpecialType.System_String } sum =>
            [
                sum.LeftOperand,
                sum.RightOperand,
            ],
            IInterpolatedStringOperation holes => holes.Parts.OfType<IInterpolationOperation>().Select(hole => hole.Expression),
            IInvocationOperation
            {
                TargetMethod: { Name: "Concat" or "Format", ContainingType.SpecialType: SpecialType.System_String }
            } join => join.Arguments.Select(argument => argument.Value),
            _ => null,
        };

    // Without recursion, since a long sum nests deeply.
    private static IEnumerable<IOperation> Leaves(IEnumerable<IOperation> parts)
    {
        var pending = new Stack<IOperation>(parts.Reverse());
        while (pending.Count > 0)
        {
            var part = pending.Pop().Unconverted();
            var inner = part switch
            {
                IConditionalOperation { WhenFalse: { } otherwise } choice => [choice.WhenTrue, otherwise],
                ISwitchExpressionOperation choice => choice.Arms.Select(arm => arm.Value),
                IArrayCreationOperation { Initializer: { } items } => items.ElementValues,
                ICollectionExpressionOperation items => items.Elements,
                _ => PartsOf(part),
            };
            if (inner is null)
            {
                yield return part;
            }

            foreach (var operand in inner?.Reverse() ?? [])
            {
                pending.Push(operand);
            }
        }
    }

    // Numbers, dates and enums cannot, and RawSql and SqlName have been vouched for.
    private static bool MayHoldSql(IOperation value) =>
        !value.ConstantValue.HasValue
        && value.Type?.WithoutNull().SpecialType is SpecialType.System_String or SpecialType.System_Char or SpecialType.System_Object
        && value is not IFieldReferenceOperation { Field: { IsStatic: true, IsReadOnly: true } };
}
