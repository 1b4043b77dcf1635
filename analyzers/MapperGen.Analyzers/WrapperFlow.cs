using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace MapperGen.Analyzers;

/// <summary>Follows a wrapper through its method. A hand-written statement takes any column name, so only a wrapper that cannot reach one is checked.</summary>
internal sealed class WrapperFlow
{
    private readonly HashSet<ISymbol> _followed = new(SymbolEqualityComparer.Default);
    private bool _isRun;

    public static bool RunsOnlyBuiltIn(IOperation wrapper)
    {
        var flow = new WrapperFlow();
        return flow.StaysInSight(wrapper) && flow._isRun;
    }

    /// <summary>What a chain of a wrapper's operators starts from.</summary>
    public static IOperation StartOf(IOperation wrapper)
    {
        while (
            wrapper is IInvocationOperation { Instance: { } receiver } call
            && call.TargetMethod.IsOurs()
            && receiver.Type?.WrappedType() is not null
        )
        {
            wrapper = receiver.Unconverted();
        }

        return wrapper;
    }

    private bool StaysInSight(IOperation wrapper)
    {
        while (
            wrapper.Parent is IConversionOperation
            || (wrapper.Parent is IInvocationOperation next && next.TargetMethod.IsOurs() && next.Type?.WrappedType() is not null)
        )
        {
            wrapper = wrapper.Parent;
        }

        if ((wrapper.Parent is IArgumentOperation argument ? argument.Parent : wrapper.Parent) is IInvocationOperation user)
        {
            _isRun |= user.TargetMethod.IsOurs();
            return user.TargetMethod.IsOurs();
        }

        return wrapper.Parent switch
        {
            IVariableInitializerOperation { Parent: IVariableDeclaratorOperation variable } => Follow(variable.Symbol, wrapper),
            ISimpleAssignmentOperation { Target: ILocalReferenceOperation variable } => Follow(variable.Local, wrapper),
            IExpressionStatementOperation => StartOf(wrapper) switch
            {
                ILocalReferenceOperation variable => Follow(variable.Local, wrapper),
                IParameterReferenceOperation parameter => OwnerOfGroup(parameter) is { } owner && StaysInSight(owner),
                _ => false,
            },
            IReturnOperation result => Chains.OwnerOfLambda(result) is { } group && StaysInSight(group),
            _ => false,
        };
    }

    private bool Follow(ILocalSymbol variable, IOperation near) =>
        !_followed.Add(variable)
        || near.Root().Descendants().OfType<ILocalReferenceOperation>().Where(use => use.Local.SameAs(variable)).All(StaysInSight);

    /// <summary>For the <c>w</c> of <c>And(w => ...)</c>, that call.</summary>
    private static IInvocationOperation? OwnerOfGroup(IParameterReferenceOperation parameter)
    {
        var lambda = parameter.Parent;
        while (
            lambda is not null
            && !(lambda is IAnonymousFunctionOperation function && function.Symbol.SameAs(parameter.Parameter.ContainingSymbol))
        )
        {
            lambda = lambda.Parent;
        }

        return lambda?.Parent?.Parent?.Parent is IInvocationOperation owner && owner.TargetMethod.IsOurs() ? owner : null;
    }
}
