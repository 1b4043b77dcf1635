using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using MapperGen.Sql.Syntax;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Reads what is true of an entity as a whole: its table, its key, and the members that have a rule.</summary>
internal sealed class TableReader
{
    private readonly Project _project;
    private readonly INamedTypeSymbol _type;
    private readonly List<Member> _members;
    private readonly TypeReader _problems;
    private readonly List<Setting> _settings = [];
    private readonly List<Member> _assigned = [];

    public TableReader(Project project, INamedTypeSymbol type, List<Member> members, TypeReader problems)
    {
        _project = project;
        _type = type;
        _members = members;
        _problems = problems;
        Keys = KeysAmong(members);
        ReadIdType();
        ReadDefaultOrder();
        ReadDeleteFlag();
        ReadTenant();
        ReadVersion();
        ReadShardKey();
    }

    public List<Member> Keys { get; }

    /// <summary>The members that are marked as keys, or else the one named <c>Id</c>.</summary>
    public static List<Member> KeysAmong(List<Member> members) =>
        members.FindAll(member => member.IsMarkedKey) is { Count: > 0 } marked
            ? marked
            : [.. members.Where(member => string.Equals(member.Name, "Id", StringComparison.OrdinalIgnoreCase)).Take(1)];

    /// <summary>MyBatis-Plus users write <c>`order`</c> for a keyword. Here the quotes would become part of the name.</summary>
    public static bool IsQuotable(string name) => name.Trim().Length > 0 && name[0] is not ('`' or '"' or '[') && !name.Contains('\0');

    /// <summary>Whether the runtime gives the member values of its own.</summary>
    public bool Assigns(Member member) => _assigned.Contains(member);

    public static Member? DeleteFlagAmong(Project project, List<Member> members) =>
        members.Find(member => member.Marking("TableLogic") is not null)
        ?? members.Find(member => NameComparer.Instance.Equals(member.Name, project.Defaults.Named("LogicDeleteField") as string));

    public static (string? Schema, string Name) NameOf(Project project, INamedTypeSymbol type)
    {
        var attribute = type.Attribute("MapperGen.TableNameAttribute");
        var annotation = type.AndBases()
            .Select(level => level.Attribute("System.ComponentModel.DataAnnotations.Schema.TableAttribute"))
            .FirstOrDefault(found => found is not null);
        var name =
            attribute.First() as string
            ?? annotation.First() as string
            ?? project.Defaults.Named("TablePrefix") + project.DatabaseName(type.Name);
        return ((attribute.Named("Schema") ?? annotation.Named("Schema")) as string, name);
    }

    public TableModel Describe()
    {
        var (schemaName, name) = NameOf(_project, _type);
        if (!IsQuotable(name))
        {
            _problems.ReportType("its table name is empty, or holds quotes. Write the bare name, which is always quoted for you");
        }

        var schema = schemaName is not null ? new[] { new Setting("Schema", CSharp.Text(schemaName)) } : [];
        return new TableModel(name, _project.Name, schema.Concat(_settings).ToEquatable());
    }

    private void ReadIdType()
    {
        var idType = KeyReader.IdTypeOf(_project, Keys, _problems);
        if (idType == IdType.Input)
        {
            return;
        }

        if (AccessReader.SetterOf(_project, Keys[0]) is null)
        {
            _problems.Report(
                Rules.WrongMarking,
                Keys[0],
                "a generated key needs a setter. Add one, which may be init, or mark it [TableId(IdType.Input)]"
            );
        }

        Set("IdType", "IdType." + idType, Keys[0]);
        if (Keys[0].Marking("TableId").Named("Sequence") is string sequence)
        {
            _settings.Add(new Setting("Sequence", CSharp.Text(sequence)));
        }
    }

    private void ReadDefaultOrder()
    {
        var terms =
            from member in _members
            let order = member.Marking("OrderBy")
            where order is not null
            orderby order.Named("Sort") as int? ?? 0
            select $"({member.Name}Column, {(order.Named("Asc") is true ? "true" : "false")})";
        if (terms.Any())
        {
            _settings.Add(new Setting("DefaultOrder", $"[{string.Join(", ", terms)}]"));
        }
    }

    private void ReadDeleteFlag()
    {
        var flag = Only("TableLogic") ?? DeleteFlagAmong(_project, _members);
        if (flag is not null && DeleteFlagReader.Read(flag, Keys, _problems) is { } value)
        {
            Set("DeleteFlag", value, flag);
        }
    }

    private void ReadTenant()
    {
        if (Only("TenantId") is { } tenant)
        {
            Set("Tenant", tenant.Name + "Column", tenant);
        }
    }

    private void ReadVersion()
    {
        var version = Only("Version", member => member.IsVersion);
        if (version is not null && VersionReader.Read(_project, version, Keys, _problems) is { } value)
        {
            Set("Version", value, version);
        }
    }

    private void ReadShardKey()
    {
        if (Only("ShardKey") is { } key)
        {
            _settings.Add(new Setting("ShardKey", key.Name + "Column"));
        }
    }

    /// <summary>The member that has a marking which an entity can have only once. A second is reported.</summary>
    private Member? Only(string marking, Predicate<Member>? isMarked = null)
    {
        var marked = _members.FindAll(isMarked ?? (member => member.Marking(marking) is not null));
        if (marked.Count > 1)
        {
            _problems.Report(Rules.WrongMarking, marked[1], $"{marked[0].Name} is the [{marking}] already, and an entity has one");
        }

        return marked.FirstOrDefault();
    }

    /// <summary>Adds the setting of a rule that gives a member its values.</summary>
    private void Set(string setting, string value, Member assigned)
    {
        _settings.Add(new Setting(setting, value));
        _assigned.Add(assigned);
    }
}
