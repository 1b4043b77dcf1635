using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace MapperGen.Analyzers;

/// <summary>Finds a call that does nothing but return something, which nothing takes.</summary>
internal static class DiscardedResults
{
    private const string CopyAdvice = "it returns a new chain and leaves the old one as it was, so go on from what it returns";
    private const string RunAdvice = "end a chain in a call such as List or Delete, or pass a wrapper to a mapper";

    private enum Fate
    {
        Used,

        /// <summary>It is a statement of its own.</summary>
        Dropped,

        /// <summary>
        /// It is assigned to <c>_</c>, or to a variable that is at most added to, or is all that a lambda or a try does, and so may
        /// be meant to throw.
        /// </summary>
        Ignored,
    }

    public static void Check(IOperation operation, Reporter reporter)
    {
        if (Chains.MakesWrapper(operation))
        {
            CheckChain(operation, reporter);
            return;
        }

        if (operation is not IInvocationOperation call)
        {
            return;
        }

        if (WrapperMakers.MayBeOne(call))
        {
            CheckOwnMethod(call, reporter);
        }
        else if (call.TargetMethod.IsOurs() && AdviceFor(call) is { } advice && FateOf(call) == Fate.Dropped)
        {
            reporter.Report(Rules.UnusedResult, call.NameSyntax(), call.TargetMethod.Name, advice);
        }
    }

    private static string? AdviceFor(IInvocationOperation call)
    {
        if (call.Type.IsColumn() || call.Type.Is("MapperGen.ColumnCase"))
        {
            return "columns and conditions never change, so return the result from the lambda or keep it in a variable";
        }

        return call.TargetMethod.Name is "Stream" or "StreamAsync" ? "nothing is read until a loop goes through the result" : null;
    }

    private static void CheckChain(IOperation start, Reporter reporter)
    {
        var fate = FateOfChain(start);
        if (fate == Fate.Used)
        {
            return;
        }

        var call = start as IInvocationOperation;
        var name = call?.TargetMethod.Name ?? $"new {start.Type!.Name}";
        var syntax = call?.NameSyntax() ?? start.Syntax;
        var isCopyOfKeptChain = call is not null && Chains.IsCopy(call) && !Chains.MakesWrapper(WrapperFlow.StartOf(call));
        var isUpdate = start.Type.Is("MapperGen.UpdateChain");
        var loss = fate == Fate.Dropped ? Rules.LostChain : Rules.UnusedResult;
        if (isCopyOfKeptChain)
        {
            reporter.Report(loss, syntax, name, CopyAdvice);
        }
        else if (isUpdate)
        {
            reporter.Report(loss, syntax, name, "nothing is written until the chain ends in Execute or ExecuteAsync");
        }
        else if (fate == Fate.Dropped)
        {
            reporter.Report(Rules.UnusedResult, syntax, name, RunAdvice);
        }
    }

    // The user's method may do more than build its result, so this is never an error.
    private static void CheckOwnMethod(IInvocationOperation call, Reporter reporter)
    {
        if (FateOfChain(call) == Fate.Dropped && WrapperMakers.ReturnsNew(call))
        {
            var advice = WrapperMakers.TakesWrapper(call) ? CopyAdvice : RunAdvice;
            reporter.Report(Rules.UnusedResult, call.NameSyntax(), call.TargetMethod.Name, advice);
        }
    }

    private static Fate FateOfChain(IOperation start)
    {
        // Of several new wrappers in one chain, the last is the one that is lost.
        var steps = Chains.StepsAfter(start).ToList();
        if (steps.Exists(Chains.MakesWrapper) || steps.Exists(Chains.IsOpaque))
        {
            return Fate.Used;
        }

        // A group takes the conditions of what its lambda returns, but has no place for a join.
        var end = steps.LastOrDefault() ?? start;
        var group = end.Parent is IConversionOperation { Parent: IReturnOperation result } ? Chains.OwnerOfLambda(result) : null;
        var addsJoin = group is not null && end.IsJoin() && !end.Type.SameAs(group.Type);
        return addsJoin ? Fate.Dropped : FateOf(end);
    }

    private static Fate FateOf(IOperation value) =>
        value.Parent switch
        {
            IConditionalAccessOperation access when access.WhenNotNull == value => FateOf(access),
            IExpressionStatementOperation statement => MayBeMeantToThrow(statement) ? Fate.Ignored : Fate.Dropped,
            ISimpleAssignmentOperation { Target: IDiscardOperation } => Fate.Ignored,
            _ when Locals.Receiving(value) is { } variable && Locals.UsesOf(variable, value).All(Chains.OnlyAddsTo) => Fate.Ignored,
            _ => Fate.Used,
        };

    private static bool MayBeMeantToThrow(IOperation statement) =>
        statement.Parent is IBlockOperation { Parent: IAnonymousFunctionOperation { Symbol.Parameters: [] } or ITryOperation } block
        && block.Operations.All(other => other == statement || other.IsImplicit);
}
