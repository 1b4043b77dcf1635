using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace MapperGen.Analyzers;

/// <summary>Questions about users' code that several checks ask.</summary>
internal static class Operations
{
    /// <summary>Whether it is part of MapperGen's own API.</summary>
    public static bool IsOurs(this ISymbol symbol) =>
        symbol.ContainingNamespace is { Name: "MapperGen", ContainingNamespace.IsGlobalNamespace: true }
        && symbol.ContainingAssembly?.Name.StartsWith("MapperGen", StringComparison.Ordinal) == true;

    public static IOperation? Argument(this IInvocationOperation call, string parameter) =>
        call.Arguments.FirstOrDefault(argument => argument.Parameter?.Name == parameter)?.Value.Unconverted();

    public static IOperation Unconverted(this IOperation value) =>
        value is IConversionOperation { OperatorMethod: null } conversion ? conversion.Operand.Unconverted() : value;

    /// <summary>Null unless the value is a constant string.</summary>
    public static string? Text(this IOperation? value) => value?.ConstantValue.Value as string;

    public static IOperation Root(this IOperation operation)
    {
        while (operation.Parent is not null)
        {
            operation = operation.Parent;
        }

        return operation;
    }

    /// <summary>The call that a lambda is an argument of. Between the two stand the delegate's creation and the argument.</summary>
    public static IInvocationOperation? CallTaking(IOperation? lambda) => lambda?.Parent?.Parent?.Parent as IInvocationOperation;

    /// <summary>What takes a value, seen past conversions and the argument that holds it.</summary>
    public static IOperation? User(this IOperation value)
    {
        var user = value.Parent;
        while (user is IConversionOperation or IArgumentOperation)
        {
            user = user.Parent;
        }

        return user;
    }

    public static SyntaxNode NameSyntax(this IInvocationOperation call) =>
        (call.Syntax as InvocationExpressionSyntax)?.Expression switch
        {
            MemberAccessExpressionSyntax access => access.Name,
            MemberBindingExpressionSyntax binding => binding.Name,
            var other => other ?? call.Syntax,
        };
}
