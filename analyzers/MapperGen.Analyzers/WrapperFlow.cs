using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace MapperGen.Analyzers;

/// <summary>
/// Follows a wrapper through its method. A hand-written statement takes any column name, so only a wrapper that cannot reach one is
/// checked.
/// </summary>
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
        while (wrapper is IInvocationOperation call && call.TargetMethod.IsOurs() && call.Instance.IsWrapper())
        {
            wrapper = call.Instance!.Unconverted();
        }

        return wrapper;
    }

    private static bool HandsWrapperOn(IOperation? user) =>
        user is IConversionOperation || (user is IInvocationOperation call && call.TargetMethod.IsOurs() && call.IsWrapper());

    /// <summary>Whether only MapperGen's own methods ever get the wrapper. It notes on the way whether one of them runs it.</summary>
    private bool StaysInSight(IOperation wrapper)
    {
        while (HandsWrapperOn(wrapper.Parent))
        {
            wrapper = wrapper.Parent!;
        }

        var user = wrapper.Parent is IArgumentOperation argument ? argument.Parent : wrapper.Parent;
        if (user is IInvocationOperation call)
        {
            _isRun |= call.TargetMethod.IsOurs();
            return call.TargetMethod.IsOurs();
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

    private bool Follow(ILocalSymbol variable, IOperation near)
    {
        var isFollowedAlready = !_followed.Add(variable);
        return isFollowedAlready || Locals.UsesOf(variable, near).All(StaysInSight);
    }

    /// <summary>For the <c>w</c> of <c>And(w => ...)</c>, that call.</summary>
    private static IInvocationOperation? OwnerOfGroup(IParameterReferenceOperation parameter)
    {
        bool Declares(IOperation outer) =>
            outer is IAnonymousFunctionOperation function && function.Symbol.SameAs(parameter.Parameter.ContainingSymbol);

        var lambda = parameter.Parent;
        while (lambda is not null && !Declares(lambda))
        {
            lambda = lambda.Parent;
        }

        return Operations.CallTaking(lambda) is { } owner && owner.TargetMethod.IsOurs() ? owner : null;
    }
}
