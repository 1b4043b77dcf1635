using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace MapperGen.Analyzers;

/// <summary>Steps along a chain of calls on a wrapper. Operators of the user's own count as steps.</summary>
internal static class Chains
{
    public static bool IsWrapper(this IOperation? value) => value?.Type?.WrappedType() is not null;

    /// <summary>What a method is called on, also if it is an extension.</summary>
    public static IOperation? Receiver(this IInvocationOperation call)
    {
        var extended = call.TargetMethod.IsExtensionMethod ? call.Arguments.FirstOrDefault()?.Value : null;
        return (call.Instance ?? extended)?.Unconverted();
    }

    /// <summary>The call that is made on the value.</summary>
    public static IInvocationOperation? NextCall(IOperation value) =>
        value.User() is IInvocationOperation call && call.Receiver() == value ? call : null;

    /// <summary>The operators that follow the wrapper, in order.</summary>
    public static IEnumerable<IInvocationOperation> StepsAfter(IOperation wrapper)
    {
        for (var step = NextCall(wrapper); step is not null && step.IsWrapper(); step = NextCall(step))
        {
            yield return step;
        }
    }

    /// <summary>Whether it makes a wrapper, where other operators change the one that they are called on.</summary>
    public static bool MakesWrapper(IOperation value) =>
        value switch
        {
            IObjectCreationOperation => value.IsWrapper(),
            IInvocationOperation call when call.TargetMethod.IsOurs() && call.IsWrapper() => IsCopy(call) || !call.Receiver().IsWrapper(),
            _ => false,
        };

    /// <summary>Whether it returns a new wrapper and leaves its receiver as it was, which a join does too.</summary>
    public static bool IsCopy(IInvocationOperation call) =>
        call.TargetMethod.Name == "Clone" || call.TargetMethod.Name.EndsWith("Join", StringComparison.Ordinal);

    /// <summary>Whether the step could do anything with the wrapper: the user's own operator, or <c>Func(steps)</c>.</summary>
    public static bool IsOpaque(IInvocationOperation step) => !step.TargetMethod.IsOurs() || step.TargetMethod.Name == "Func";

    public static bool IsJoin(this IOperation value) => value.Type.Is("MapperGen.JoinChain");

    /// <summary>Whether this use of a variable only calls operators on its wrapper, and hands it to nothing else.</summary>
    public static bool OnlyAddsTo(ILocalReferenceOperation use)
    {
        var steps = StepsAfter(use).ToList();
        if (steps.Exists(IsOpaque))
        {
            return false;
        }

        var wholeChain = steps.LastOrDefault() ?? (IOperation)use;
        return wholeChain.Parent switch
        {
            IExpressionStatementOperation => true,
            ISimpleAssignmentOperation { Target: ILocalReferenceOperation target, Parent: IExpressionStatementOperation } =>
                target.Local.SameAs(use.Local),
            _ => false,
        };
    }

    /// <summary>For a statement straight in the lambda of <c>And(w => ...)</c> or of its kin, that call.</summary>
    public static IInvocationOperation? OwnerOfLambda(IOperation statement)
    {
        var body = statement.Parent;
        var call = Operations.CallTaking(body?.Parent as IAnonymousFunctionOperation);
        return call is not null && call.TargetMethod.IsOurs() && call.IsWrapper() ? call : null;
    }
}
