using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using MapperGen.Generator.Reading;
using MapperGen.Sql.Syntax;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace MapperGen.Analyzers;

/// <summary>Finds <c>UpdateById(new T { ... })</c> that leaves out a member which is never null, and so is written all the same.</summary>
internal static class PartialUpdates
{
    public const MemberRoles NotTheCallers =
        MemberRoles.Key
        | MemberRoles.NotStored
        | MemberRoles.NotSelected
        | MemberRoles.Computed
        | MemberRoles.DeleteFlag
        | MemberRoles.Tenant
        | MemberRoles.Version
        | MemberRoles.Filled
        | MemberRoles.NeverUpdated;

    public static void Check(Call call)
    {
        if (
            call.Name != "UpdateById"
            || call.Argument("columns") is not null
            || (call.Argument("entity") ?? call.Operation.Instance?.Unconverted())
                is not IObjectCreationOperation { Constructor: { } constructor, Type: { } type } creation
            || !type.SameAs(call.EntityType)
            || !HasNoBody(constructor)
            || call.Entity is not { } entity
        )
        {
            return;
        }

        var given = creation
            .Arguments.Where(argument => argument.ArgumentKind == ArgumentKind.Explicit)
            .Select(argument => argument.Parameter?.Name)
            .Concat(
                creation
                    .Initializer?.Initializers.OfType<IAssignmentOperation>()
                    .Select(assignment => (assignment.Target as IMemberReferenceOperation)?.Member.Name)
                    ?? []
            )
            .ToList();
        var writable = entity.Members.Where(member => !member.Is(NotTheCallers)).ToList();
        var left = writable.FindAll(member => !given.Contains(member.Name, NameComparer.Instance!) && IsWrittenUnset(call, member));
        if (left.Count > 0)
        {
            var example = writable.Find(member => given.Contains(member.Name, NameComparer.Instance!)) ?? left[0];
            call.Reporter.Report(
                Rules.OverwrittenMember,
                creation.Syntax,
                call.Method.Name,
                string.Join(", ", left.Select(member => $"'{member.Name}'")),
                example.Name
            );
        }
    }

    /// <summary>Whether an update writes the member of the call's entity although nothing has set it.</summary>
    public static bool IsWrittenUnset(Call call, MemberFacts member) =>
        !member.MayBeNull && call.Types.MemberOf(call.EntityType!, member) is { } declared && HasOwnValue(declared);

    // A constructor with a body may set anything. Another assembly's is trusted only if it takes nothing.
    private static bool HasNoBody(IMethodSymbol constructor) =>
        constructor.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() switch
        {
            ConstructorDeclarationSyntax declaration => declaration is { Body.Statements.Count: 0, Initializer: null },
            TypeDeclarationSyntax => constructor.ContainingType.IsRecord || constructor.Parameters.Length == 0,
            _ => constructor.Parameters.Length == 0,
        };

    /// <summary>Whether the member is stored as itself, and is no null when nothing sets it. A reference starts as null unless an initializer says otherwise.</summary>
    private static bool HasOwnValue(Member member) =>
        member.Symbol.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() switch
        {
            PropertyDeclarationSyntax property
                when property.AccessorList?.Accessors.Any(accessor => accessor.Body is not null || accessor.ExpressionBody is not null)
                    != false => false,
            PropertyDeclarationSyntax { Initializer.Value: var value } when !member.Type.IsValueType => !value
                .GetFirstToken()
                .IsKind(SyntaxKind.NullKeyword)
                && !value.GetFirstToken().IsKind(SyntaxKind.DefaultKeyword)
                && member.Field.NamedConstant("UpdateStrategy").EnumName() != "NotEmpty",
            _ => member.Type.IsValueType,
        };
}
