using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace MapperGen.Analyzers;

/// <summary>Follows values through the local variables of one method.</summary>
internal static class Locals
{
    // Code that is being typed can initialise two variables with each other.
    private const int MaxSteps = 16;

    public static IEnumerable<ILocalReferenceOperation> UsesOf(ILocalSymbol variable, IOperation near) =>
        near.Root().Descendants().OfType<ILocalReferenceOperation>().Where(use => use.Local.SameAs(variable));

    /// <summary>The variable that the value initialises or is assigned to.</summary>
    public static ILocalSymbol? Receiving(IOperation value) =>
        value.Parent switch
        {
            IVariableInitializerOperation { Parent: IVariableDeclaratorOperation declarator } => declarator.Symbol,
            ISimpleAssignmentOperation { Target: ILocalReferenceOperation target } assignment when assignment.Value == value =>
                target.Local,
            _ => null,
        };

    /// <summary>
    /// What gives the variable its value: an initializer, a loop's collection or a pattern's input. Null if anything else does too.
    /// </summary>
    public static IOperation? SourceOf(ILocalReferenceOperation use)
    {
        if (UsesOf(use.Local, use).Any(IsWritten))
        {
            return null;
        }

        return use.Root().Descendants().Select(operation => SourceIn(operation, use.Local)).FirstOrDefault(source => source is not null);
    }

    /// <summary>The expression behind a value, seen through conversions and variables that are set once.</summary>
    public static IOperation Resolved(this IOperation value)
    {
        value = value.Unconverted();
        for (var step = 0; step < MaxSteps && value is ILocalReferenceOperation use; step++)
        {
            if (SourceOf(use) is not { Parent: IVariableInitializerOperation } initializer)
            {
                break;
            }

            value = initializer.Unconverted();
        }

        return value;
    }

    private static IOperation? SourceIn(IOperation operation, ILocalSymbol variable) =>
        operation switch
        {
            IForEachLoopOperation { LoopControlVariable: IVariableDeclaratorOperation item } loop when item.Symbol.SameAs(variable) =>
                loop.Collection,
            IVariableDeclaratorOperation declarator when declarator.Symbol.SameAs(variable) => declarator.Initializer?.Value,
            IIsPatternOperation test when DeclaredBy(test.Pattern).SameAs(variable) => test.Value,
            _ => null,
        };

    private static ISymbol? DeclaredBy(IPatternOperation pattern) =>
        pattern switch
        {
            INegatedPatternOperation negated => DeclaredBy(negated.Pattern),
            IDeclarationPatternOperation declaration => declaration.DeclaredSymbol,
            IRecursivePatternOperation properties => properties.DeclaredSymbol,
            _ => null,
        };

    private static bool IsWritten(IOperation use) =>
        use.Parent switch
        {
            IAssignmentOperation assignment => assignment.Target == use,
            IArgumentOperation argument => argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out,
            ITupleOperation tuple => IsWritten(tuple),
            _ => false,
        };
}
