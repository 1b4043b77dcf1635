using MapperGen.Generator.Analysis.Schema;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>
/// Reads a type for the checks. Unlike <see cref="TypeReader"/> it reports nothing, and also reads a type that another project maps.
/// </summary>
internal static class FactsReader
{
    public static RowFacts Read(Project caller, INamedTypeSymbol type)
    {
        // A type that its own project has mapped follows that project's defaults.
        var home = caller.HomeMap(type);
        var project = home is null ? caller : new Project(caller.Compilation, type.ContainingAssembly);
        var visible = caller.MembersOf(type).FindAll(member => member is { IsPublic: true, IsNotMapped: false });
        var parameters = AccessReader.ChooseConstructor(project, type, visible)?.Parameters ?? [];
        IParameterSymbol? ParameterOf(Member member) =>
            parameters.FirstOrDefault(parameter => AccessReader.MemberFor(parameter, [member]) is not null);

        var mapped = visible.FindAll(member =>
            home?.Has(member)
            ?? ((member.CanBeSet || ParameterOf(member) is not null) && ValueReader.Read(project, member.Type, member) is not null)
        );
        var stored = mapped.FindAll(member => member.IsStored);
        var keys = TableReader.KeysAmong(stored);
        var flag = TableReader.DeleteFlagAmong(project, stored);
        var members = mapped.Select(member => new MemberFacts(
            member.Name,
            member.ColumnName ?? project.DatabaseName(member.Name),
            StoredAs(project, member),
            member.Type.MayBeNull(),
            RolesOf(project, member, ParameterOf(member))
                | When(keys.Contains(member), MemberRoles.Key)
                | When(member == flag, MemberRoles.DeleteFlag)
        ));
        var (schema, table) = TableReader.NameOf(project, type);
        return new RowFacts(type.Name, schema, table, KeyReader.IdTypeOf(project, keys, problems: null), members.ToEquatable());
    }

    private static MemberRoles RolesOf(Project project, Member member, IParameterSymbol? parameter)
    {
        bool IsNever(string strategy) => ColumnReader.Strategy(member, project.Defaults, strategy) == FieldStrategy.Never;

        var isRequired =
            parameter is { HasExplicitDefaultValue: false }
            || member.Symbol is IPropertySymbol { IsRequired: true } or IFieldSymbol { IsRequired: true };
        return When(!member.IsStored, MemberRoles.NotStored)
            | When(member.Field.Named("Select") is false, MemberRoles.NotSelected)
            | When(member.IsComputed, MemberRoles.Computed)
            | When(member.Marking("TenantId") is not null, MemberRoles.Tenant)
            | When(member.IsVersion, MemberRoles.Version)
            | When(member.Fill is not null, MemberRoles.Filled)
            | When(IsNever("InsertStrategy"), MemberRoles.NeverInserted)
            | When(IsNever("UpdateStrategy") || member.Field.Named("Update") is not null, MemberRoles.NeverUpdated)
            | When(isRequired, MemberRoles.Required);
    }

    private static MemberRoles When(bool applies, MemberRoles role) => applies ? role : MemberRoles.None;

    private static NetType? StoredAs(Project project, Member member) =>
        ValueReader.StoredType(project, member) switch
        {
            var type when !ValueReader.IsBuiltIn(type) => null,
            IArrayTypeSymbol => NetType.Bytes,
            { SpecialType: SpecialType.System_Char } => NetType.String,
            var type => Enum.TryParse<NetType>(type.Name, out var known) ? known : null,
        };
}
