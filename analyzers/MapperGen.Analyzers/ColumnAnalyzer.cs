using System.Collections.Immutable;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace MapperGen.Analyzers;

/// <summary>
/// Finds C# that asks a column for its value. A lambda runs once, before the query, and its columns are only descriptions of SQL.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ColumnAnalyzer : DiagnosticAnalyzer
{
    private const string NullAdvice = "write == null, or Column.When(...).Else(...) to choose between values";
    private const string EqualsAdvice = "compare each column with == or In";

    private static readonly string[] TextTypes = ["System.String", "System.Text.StringBuilder", "System.Console", "System.IO.TextWriter"];

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
    [Rules.ConditionAsBool, Rules.ColumnAsText, Rules.ColumnAsObject, Rules.OtherMeaning];

    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterOperationAction(
            found => Check(found.Operation, new Reporter(found.Options, found.ReportDiagnostic)),
            OperationKind.Unary,
            OperationKind.Binary,
            OperationKind.TupleBinary,
            OperationKind.Interpolation,
            OperationKind.Invocation,
            OperationKind.Coalesce,
            OperationKind.IsPattern,
            OperationKind.Switch,
            OperationKind.SwitchExpression
        );
    }

    private static void Check(IOperation operation, Reporter reporter)
    {
        switch (operation)
        {
            // An && or an || asks its left side too, but that is no operation of its own.
            case IUnaryOperation { OperatorKind: UnaryOperatorKind.True or UnaryOperatorKind.False } test when test.Operand.Type.IsColumn():
                reporter.Report(Rules.ConditionAsBool, test.Operand.Syntax, test.Operand.Syntax.ToString());
                break;
            case IBinaryOperation { OperatorKind: BinaryOperatorKind.Add } sum:
                CheckSum(sum, reporter);
                break;
            case IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals } comparison:
                CheckEquality(comparison, reporter);
                break;
            case ITupleBinaryOperation tuples:
                CheckObjects(tuples.ChildOperations.SelectMany(ItemsOf), "a comparison of tuples", EqualsAdvice, reporter);
                break;
            case IInterpolationOperation hole:
                CheckText(hole.Expression, reporter);
                break;
            case IInvocationOperation call:
                CheckCall(call, reporter);
                break;
            case ICoalesceOperation choice when choice.WhenNull.Unconverted() is not IThrowOperation:
                CheckObjects([choice.Value], "??", NullAdvice, reporter);
                break;
            case IIsPatternOperation test when TestsValue(test.Pattern):
                CheckObjects(ItemsOf(test.Value), "a pattern", NullAdvice, reporter);
                break;
            case ISwitchExpressionOperation choice when choice.Arms.Any(arm => TestsValue(arm.Pattern)):
                CheckObjects(ItemsOf(choice.Value), "a switch", NullAdvice, reporter);
                break;
            case ISwitchOperation choice when choice.Cases.SelectMany(section => section.Clauses).Any(TestsValue):
                CheckObjects(ItemsOf(choice.Value), "a switch", NullAdvice, reporter);
                break;
        }
    }

    private static void CheckSum(IBinaryOperation sum, Reporter reporter)
    {
        var joinsStrings = sum is { OperatorMethod: null, Type.SpecialType: SpecialType.System_String };

        // Every column has a + for text, but only a text column can use it.
        var owner = sum.OperatorMethod?.ContainingType;
        var isOfOtherColumn =
            owner.Is("MapperGen.Column")
            && owner.ValueType() is { SpecialType: not SpecialType.System_String, TypeKind: not TypeKind.TypeParameter };
        if (joinsStrings || isOfOtherColumn)
        {
            CheckText(sum.LeftOperand, reporter);
            CheckText(sum.RightOperand, reporter);
        }
    }

    private static void CheckEquality(IBinaryOperation comparison, Reporter reporter)
    {
        if (comparison.OperatorMethod is null)
        {
            CheckObjects(
                comparison.ChildOperations,
                "a comparison of references",
                "compare it with a value or a column of its own type",
                reporter
            );
        }
    }

    private static void CheckCall(IInvocationOperation call, Reporter reporter)
    {
        var method = call.TargetMethod;

        // A method that is declared to take a column knows what it is.
        var arguments = call
            .Arguments.Where(argument => argument.Parameter?.OriginalDefinition.Type.IsColumn() != true)
            .SelectMany(argument => ItemsOf(argument.Value));
        var operands = call.Instance is null ? arguments : arguments.Prepend(call.Instance);
        var searchesObjects =
            method.Name is "Contains" or "IndexOf" or "LastIndexOf"
            && method.Parameters.Any(parameter => parameter.Type.SpecialType == SpecialType.System_Object);
        if (method.Name is "Equals" or "ReferenceEquals" or "CompareTo" or "GetHashCode" || searchesObjects)
        {
            CheckObjects(operands, method.Name, EqualsAdvice, reporter);
        }
        else if (method.Name is "ToString" or "AppendFormatted" || Array.Exists(TextTypes, method.ContainingType.Is))
        {
            foreach (var operand in operands)
            {
                CheckText(operand, reporter);
            }
        }
        else if (method.ContainingType.Is("System.Convert"))
        {
            CheckObjects(arguments, "Convert", "use the column's own ToInt64(), ToDecimal() or ToDouble()", reporter);
        }
    }

    private static void CheckText(IOperation value, Reporter reporter)
    {
        var operand = value.Unconverted();
        if (operand.Type.IsColumn() || operand.Type.Is("MapperGen.ColumnCase") || operand.Type.Is("MapperGen.Columns"))
        {
            reporter.Report(Rules.ColumnAsText, operand.Syntax, operand.Syntax.ToString());
        }
        else if (operand.Type?.WrappedType() is not null)
        {
            reporter.Report(Rules.OtherMeaning, operand.Syntax, operand.Syntax.ToString(), "the name of its type", "use its TargetSql");
        }
    }

    private static void CheckObjects(IEnumerable<IOperation> values, string construct, string advice, Reporter reporter)
    {
        if (values.FirstOrDefault(ColumnOperations.IsSureColumn)?.Unconverted() is { } column)
        {
            reporter.Report(Rules.ColumnAsObject, column.Syntax, column.Syntax.ToString(), construct, advice);
        }
    }

    /// <summary>The items of a tuple, an array or a collection that is written on the spot; else the value itself.</summary>
    private static IEnumerable<IOperation> ItemsOf(IOperation value) =>
        value.Unconverted() switch
        {
            ITupleOperation tuple => tuple.Elements.SelectMany(ItemsOf),
            IArrayCreationOperation { Initializer: { } items } => items.ElementValues,
            ICollectionExpressionOperation items => items.Elements,
            _ => [value],
        };

    private static bool TestsValue(ICaseClauseOperation clause) =>
        clause is ISingleValueCaseClauseOperation || (clause is IPatternCaseClauseOperation test && TestsValue(test.Pattern));

    // A pattern such as "var name" or "Column<int> number" is about the object, and means what it says.
    private static bool TestsValue(IPatternOperation pattern) =>
        pattern
            .DescendantsAndSelf()
            .Any(part =>
                part switch
                {
                    IConstantPatternOperation or IRelationalPatternOperation => true,
                    IRecursivePatternOperation properties => properties.DeconstructionSubpatterns.IsEmpty,
                    _ => false,
                }
            );
}
