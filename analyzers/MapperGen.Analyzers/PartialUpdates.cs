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
    /// <summary>The roles of members whose values an update does not take from its caller.</summary>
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
        if (call.Name != "UpdateById" || call.Argument("columns") is not null)
        {
            return;
        }

        // An active record updates itself, and so is the receiver.
        var updated = call.Argument("entity") ?? call.Operation.Instance?.Unconverted();
        if (updated is not IObjectCreationOperation { Constructor: { } constructor } creation || !creation.Type.SameAs(call.EntityType))
        {
            return;
        }

        if (!HasNoBody(constructor) || call.Entity is not { } entity)
        {
            return;
        }

        var given = new HashSet<string>(NamesGivenIn(creation), NameComparer.Instance);
        var writable = entity.Members.Where(member => !member.Is(NotTheCallers)).ToList();
        var leftOut = writable.FindAll(member => !given.Contains(member.Name) && IsWrittenUnset(call, member));
        if (leftOut.Count == 0)
        {
            return;
        }

        var names = string.Join(", ", leftOut.Select(member => $"'{member.Name}'"));
        var example = writable.Find(member => given.Contains(member.Name)) ?? leftOut[0];
        call.Reporter.Report(Rules.OverwrittenMember, creation.Syntax, call.Method.Name, names, example.Name);
    }

    /// <summary>Whether an update writes the member of the call's entity although nothing has set it.</summary>
    public static bool IsWrittenUnset(Call call, MemberFacts member) =>
        !member.MayBeNull && call.Types.MemberOf(call.EntityType!, member) is { } declared && HasOwnValue(declared);

    private static IEnumerable<string> NamesGivenIn(IObjectCreationOperation creation)
    {
        var arguments = creation.Arguments.Where(argument => argument.ArgumentKind == ArgumentKind.Explicit);
        var assignments = creation.Initializer?.Initializers.OfType<IAssignmentOperation>() ?? [];
        var parameters = arguments.Select(argument => argument.Parameter?.Name);
        var members = assignments.Select(assignment => (assignment.Target as IMemberReferenceOperation)?.Member.Name);
        return parameters.Concat(members).OfType<string>();
    }

    // A constructor with a body may set anything. Another assembly's is trusted only if it takes nothing.
    private static bool HasNoBody(IMethodSymbol constructor) =>
        constructor.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() switch
        {
            ConstructorDeclarationSyntax declaration => declaration is { Body.Statements.Count: 0, Initializer: null },
            TypeDeclarationSyntax => constructor.ContainingType.IsRecord || constructor.Parameters.Length == 0,
            _ => constructor.Parameters.Length == 0,
        };

    /// <summary>Whether the member is stored as itself, and is no null when nothing sets it.</summary>
    private static bool HasOwnValue(Member member)
    {
        if (member.Symbol.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is not PropertyDeclarationSyntax property)
        {
            return member.Type.IsValueType;
        }

        var isAutomatic = property.AccessorList?.Accessors.All(accessor => accessor is { Body: null, ExpressionBody: null }) == true;
        if (!isAutomatic)
        {
            return false;
        }

        if (member.Type.IsValueType)
        {
            return true;
        }

        // A reference starts as null unless an initializer says otherwise. That is mostly "", which NotEmpty skips.
        var startsAsNull =
            property.Initializer?.Value.GetFirstToken().Kind() is null or SyntaxKind.NullKeyword or SyntaxKind.DefaultKeyword;
        return !startsAsNull && member.Field.NamedConstant("UpdateStrategy").EnumName() != "NotEmpty";
    }
}
