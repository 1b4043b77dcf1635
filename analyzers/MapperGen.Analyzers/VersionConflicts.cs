using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace MapperGen.Analyzers;

/// <summary>Finds an update with a version check whose result nothing reads. Assigning it to <c>_</c> says that this is meant.</summary>
internal static class VersionConflicts
{
    public static void Check(Call call)
    {
        if (!ChecksVersion(call) || !IsDropped(call.Operation) || call.Entity is not { } entity)
        {
            return;
        }

        if (entity.With(MemberRoles.Version) is not { } version || ThrowsOnConflict(call, version))
        {
            return;
        }

        var result = call.Method.ReturnType is INamedTypeSymbol { TypeArguments: [var awaited] } ? awaited : call.Method.ReturnType;
        var onConflict = result.SpecialType == SpecialType.System_Boolean ? "false" : "0";
        call.Reporter.Report(Rules.IgnoredConflict, call.NameSyntax, call.Method.Name, onConflict, entity.Name);
    }

    private static bool ThrowsOnConflict(Call call, MemberFacts version) =>
        call.Types.MemberOf(call.EntityType!, version)?.Marking("Version").Named("ThrowOnConflict") is true;

    // An entity that is made on the spot has no version that was read.
    private static bool ChecksVersion(Call call) =>
        call.Name switch
        {
            "UpdateById" or "UpdateAllById" => true,
            "Update" when call.Argument("entity") is { } entity => entity is not IObjectCreationOperation,
            "Update" when call.Method.ContainingType.Name == "Model" => true,
            "Update" => Expects(call.Argument("wrapper")),
            "Execute" => Expects(call.Operation.Instance),
            _ => false,
        };

    private static bool Expects(IOperation? wrapper) =>
        wrapper?.DescendantsAndSelf().Any(step => step is IInvocationOperation { TargetMethod.Name: "ExpectVersion" }) == true;

    private static bool IsDropped(IOperation value) =>
        value.Parent switch
        {
            IAwaitOperation or IConditionalAccessOperation or IInvocationOperation { TargetMethod.Name: "ConfigureAwait" } => IsDropped(
                value.Parent
            ),

            // The body of a lambda that returns nothing is a statement too, but its author may not have had the choice.
            IExpressionStatementOperation statement => !statement.IsImplicit || statement.Parent?.Parent is not IAnonymousFunctionOperation,
            _ => false,
        };
}
