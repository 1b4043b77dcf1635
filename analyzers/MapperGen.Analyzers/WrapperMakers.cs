using System.Diagnostics.CodeAnalysis;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace MapperGen.Analyzers;

/// <summary>Tells the user's methods that return a new wrapper from those that change and return the one that they are given.</summary>
internal static class WrapperMakers
{
    // Methods may call each other, and code that is being typed can initialise two variables with each other.
    private const int MaxDepth = 4;

    public static bool MayBeOne(IInvocationOperation call) =>
        !call.TargetMethod.IsOurs() && (call.IsWrapper() || (call.Type?.SpecialType == SpecialType.System_Object && TakesWrapper(call)));

    public static bool TakesWrapper(IInvocationOperation call) => InputsOf(call).Any(Chains.IsWrapper);

    public static bool ReturnsNew(IInvocationOperation call, int depth = 0)
    {
        if (depth > MaxDepth || !MayBeOne(call))
        {
            return false;
        }

        if (BodyOf(call) is { } body)
        {
            return ResultsOf(body).Any(result => IsNew(result, depth));
        }

        // Without its source, the types tell: a join that was not passed in is new.
        if (TakesWrapper(call))
        {
            return call.IsJoin() && !InputsOf(call).Any(input => input.Type.SameAs(call.Type));
        }

        // It cannot have changed the wrapper that the lambda was given, which is what such a lambda is for.
        return call.Parent is IExpressionStatementOperation { IsImplicit: true } statement && Chains.OwnerOfLambda(statement) is not null;
    }

    private static IEnumerable<IOperation> InputsOf(IInvocationOperation call) =>
        call.Arguments.Select(argument => argument.Value).Append(call.Instance).OfType<IOperation>().Select(Operations.Unconverted);

    private static bool IsNew(IOperation value, int depth) =>
        value.Unconverted() switch
        {
            var made when Chains.MakesWrapper(made) => true,
            IConditionalOperation { WhenFalse: { } otherwise } choice => IsNew(choice.WhenTrue, depth) || IsNew(otherwise, depth),
            ISwitchExpressionOperation choice => choice.Arms.Any(arm => IsNew(arm.Value, depth)),
            IInvocationOperation call when !call.TargetMethod.IsOurs() => ReturnsNew(call, depth + 1),
            IInvocationOperation step => !Chains.IsOpaque(step) && step.Receiver() is { } receiver && IsNew(receiver, depth),
            ILocalReferenceOperation variable => depth <= MaxDepth
                && IsOnlyBuilt(variable)
                && Locals.SourceOf(variable) is { } source
                && IsNew(source, depth + 1),
            _ => false,
        };

    // A method that runs or stores its copy has done something with it, whatever its caller does.
    private static bool IsOnlyBuilt(ILocalReferenceOperation variable) =>
        Locals.UsesOf(variable.Local, variable).All(use => use == variable || Chains.OnlyAddsTo(use));

    private static IEnumerable<IOperation> ResultsOf(IOperation body) =>
        body.ChildOperations.SelectMany(child =>
            child switch
            {
                IAnonymousFunctionOperation or ILocalFunctionOperation => [],
                IReturnOperation { ReturnedValue: { } value } => [value],
                _ => ResultsOf(child),
            }
        );

    [SuppressMessage("MicrosoftCodeAnalysisCorrectness", "RS1030", Justification = "Only a call whose result is dropped gets here.")]
    private static IOperation? BodyOf(IInvocationOperation call)
    {
        var compilation = call.SemanticModel!.Compilation;
        var method = call.TargetMethod.PartialImplementationPart ?? call.TargetMethod;
        if (method.DeclaringSyntaxReferences is not [var declaration] || !compilation.ContainsSyntaxTree(declaration.SyntaxTree))
        {
            return null;
        }

        return compilation.GetSemanticModel(declaration.SyntaxTree).GetOperation(declaration.GetSyntax());
    }
}
