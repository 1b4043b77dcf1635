using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace MapperGen.Analyzers;

/// <summary>
/// Finds a transaction or a scope that an async method opens for its caller. It lives in an <c>AsyncLocal</c>,
/// and .NET gives the caller its own values back when such a method returns.
/// </summary>
internal static class EscapingScopes
{
    public static void Check(Call call)
    {
        var opensScope =
            call.Method.ContainingType.Name == "MapperContext"
            && (call.Method.ReturnType.Is("MapperGen.MapperTransaction") || call.Method.ReturnType.Is("System.IDisposable"));
        if (opensScope && RunsApart(call.Operation) && Escapes(call.Operation, new(SymbolEqualityComparer.Default)))
        {
            call.Reporter.Report(Rules.EscapingScope, call.NameSyntax, call.Method.Name);
        }
    }

    /// <summary>Whether the call runs in a copy of its caller's execution context: in an async method, or in a task of its own.</summary>
    private static bool RunsApart(IOperation call)
    {
        // Nothing runs after a program's Main.
        var method = call.SemanticModel!.GetEnclosingSymbol(call.Syntax.SpanStart);
        if (method is IMethodSymbol { IsAsync: true, Name: not ("Main" or "<Main>$") })
        {
            return true;
        }

        var function = call.Parent;
        while (function is not (null or IAnonymousFunctionOperation or ILocalFunctionOperation))
        {
            function = function.Parent;
        }

        var runner = Operations.CallTaking(function)?.TargetMethod;
        var isInTask = runner is { Name: "Run" or "StartNew" } && runner.ReturnType.IsTask();
        return isInTask && !PassesTransactionOn(call.Root());
    }

    // Task.Run is also the way to begin a transaction that only mappers which are bound to it with In take part in.
    private static bool PassesTransactionOn(IOperation method) =>
        method.Descendants().OfType<IArgumentOperation>().Any(argument => argument.Value.Type.Is("MapperGen.MapperTransaction"));

    private static bool Escapes(IOperation scope, HashSet<ISymbol> followed)
    {
        if (Locals.Receiving(scope) is { } variable)
        {
            return !variable.IsUsing && followed.Add(variable) && Locals.UsesOf(variable, scope).Any(use => Escapes(use, followed));
        }

        return scope.Parent switch
        {
            IReturnOperation => true,
            IConversionOperation or IConditionalOperation or ICoalesceOperation or ITupleOperation => Escapes(scope.Parent, followed),
            IArgumentOperation { Parent: IObjectCreationOperation holder } => Escapes(holder, followed),
            IAssignmentOperation { Parent: IObjectOrCollectionInitializerOperation { Parent: { } holder } } => Escapes(holder, followed),
            IAssignmentOperation { Target: IMemberReferenceOperation member } assignment => assignment.Value == scope && !EndsHere(member),
            _ => false,
        };
    }

    /// <summary>Whether the method that stores the scope in a member also goes on to finish it.</summary>
    private static bool EndsHere(IMemberReferenceOperation stored) =>
        stored
            .Root()
            .Descendants()
            .OfType<IInvocationOperation>()
            .Any(call =>
                call.Syntax.SpanStart > stored.Syntax.SpanStart
                && call.TargetMethod.Name is "Commit" or "CommitAsync" or "Dispose" or "DisposeAsync"
                && call.Instance?.Type.SameAs(stored.Type) == true
            );
}
