using MapperGen.Cli.Databases;
using MapperGen.Cli.Settings;
using MapperGen.Cli.Terminal;
using MapperGen.Generator.Analysis.Schema;

namespace MapperGen.Cli.Scaffolding;

/// <summary>The options that give a column a role: version, delete flag, tenant or fill; and the source of keys.</summary>
internal sealed class ColumnRules(Options options, List<Finding> findings)
{
    private static readonly string[] FillTimes = ["insert", "update", "insert-update", "delete"];

    private readonly List<(Pattern Pattern, Role Role, string? Fill)> _rules =
    [
        .. options[Flags.TenantColumn].Select(text => (new Pattern(Flags.TenantColumn.Name, text), Role.Tenant, (string?)null)),
        .. options[Flags.VersionColumn].Select(text => (new Pattern(Flags.VersionColumn.Name, text), Role.Version, (string?)null)),
        .. options[Flags.DeleteFlag].Select(text => (new Pattern(Flags.DeleteFlag.Name, text), Role.DeleteFlag, (string?)null)),
        .. options.Pairs(Flags.Fill).Select(pair => (new Pattern(Flags.Fill.Name, pair.Name), Role.Filled, (string?)ReadFill(pair.Value))),
    ];

    public IEnumerable<Pattern> Patterns => _rules.Select(rule => rule.Pattern);

    /// <summary><paramref name="taken"/> has the roles that other columns of the table have.</summary>
    public (Role Role, string? Fill) For(CatalogTable table, CatalogColumn column, NetType? type, HashSet<Role> taken)
    {
        var facts = column.Facts;
        foreach (var (pattern, role, fill) in _rules.FindAll(rule => rule.Pattern.Matches(facts.Name, table.Name)))
        {
            var suits = Suits(role, column, type);

            // Any number of columns can be filled. Each other role is for one.
            if (suits && (role == Role.Filled || taken.Add(role)))
            {
                return (role, fill);
            }

            var reason = suits
                ? "another column of the table has that role"
                : $"its type, {facts.Type}, does not suit the role, or it is a key or computed";
            findings.Add(
                new(
                    Rule.UnsuitableColumn,
                    $"{table}.{facts.Name} matches {pattern}, and is not marked: {reason}. Narrow the pattern, or change the type with --type."
                )
            );
        }

        return (facts.IsIdentity || facts.IsComputed ? Role.Computed : Role.Data, null);
    }

    /// <summary>The one part of a composite key that needs no value from the caller, if there is one.</summary>
    public static CatalogColumn? GeneratedPartOf(CatalogTable table, SchemaProvider provider)
    {
        var parts = table.Columns.Where(column => column.KeyPosition > 0).ToList();
        if (parts.Count < 2)
        {
            return null;
        }

        return parts.Find(part => part.Facts.IsIdentity)
            ?? parts.Find(part => KeyDefaults.SequenceOf(part) is not null)
            ?? parts.Find(part => part.Facts.HasDefault && ColumnTypes.Natural(provider, part.Facts.Type) == NetType.Guid);
    }

    /// <summary>The <c>IdType</c> of a key of one column, or of the generated part of another.</summary>
    public string IdTypeFor(CatalogColumn column, NetType? type) =>
        options[Flags.IdType] switch
        {
            _ when column.Facts.IsIdentity && options[Flags.Provider] != "sqlite" => "Auto",
            "assign-id" when type is NetType.Int64 or NetType.UInt64 or NetType.String => "AssignId",
            "assign-uuid" when type is NetType.String => "AssignUuid",
            "sequence" when IsInteger(type) => "Sequence",
            "input" => "Input",
            _ when column.Facts.IsIdentity => "Auto",
            _ when type == NetType.Guid => "AssignUuid",
            _ when IsInteger(type) && KeyDefaults.SequenceOf(column) is not null => "Sequence",

            // PostgreSQL returns whatever key it has stored. MySQL tells only one that it has numbered.
            _ when IsInteger(type) && KeyDefaults.DiffersFromUnset(column) && options[Flags.Provider] == "postgresql" => "Auto",
            _ => "Input",
        };

    /// <summary>For a key, or a part of one, that the caller must set although nobody has asked for that.</summary>
    public void ReportUnusedDefault(CatalogTable table, CatalogColumn column)
    {
        if (KeyDefaults.DiffersFromUnset(column) && options[Flags.IdType] != "input")
        {
            findings.Add(
                new(
                    Rule.UnusedKeyDefault,
                    $"The key {table}.{column.Facts.Name} has a default that inserts do not use: they store the member as it is, even unset. "
                        + "Set it before each insert, or choose a source of keys with --id-type."
                )
            );
        }
    }

    private static bool Suits(Role role, CatalogColumn column, NetType? type)
    {
        var facts = column.Facts;
        var isOwn = column.KeyPosition == 0 && !facts.IsIdentity && !facts.IsComputed;
        return role switch
        {
            Role.Tenant => true,
            Role.Version when facts.IsComputed => type == NetType.Bytes,
            Role.Version => isOwn && (IsInteger(type) || IsTime(type) || type == NetType.Guid),
            Role.DeleteFlag when IsTime(type) => isOwn && facts.IsNullable,
            Role.DeleteFlag => isOwn && (IsInteger(type) || type is NetType.Boolean or NetType.String),
            _ => isOwn,
        };
    }

    private static string ReadFill(string when) =>
        FillTimes.Contains(when.ToLowerInvariant())
            ? Identifiers.Of(when, "")
            : throw new ToolException($"--fill must end in one of {string.Join(", ", FillTimes)}, as in created_at=insert.");

    private static bool IsInteger(NetType? type) => type is >= NetType.SByte and <= NetType.UInt64;

    private static bool IsTime(NetType? type) => type is NetType.DateTime or NetType.DateTimeOffset;
}
