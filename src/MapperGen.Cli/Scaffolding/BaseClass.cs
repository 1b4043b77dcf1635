using MapperGen.Cli.Settings;
using MapperGen.Cli.Terminal;

namespace MapperGen.Cli.Scaffolding;

/// <summary>Moves shared columns into a base class. The first table that has them all says how they are declared.</summary>
internal sealed class BaseClass
{
    private readonly string? _name;
    private readonly List<Pattern> _columns;
    private readonly List<Finding> _findings;

    public BaseClass(Options options, Naming naming, List<Finding> findings)
    {
        _name = options[Flags.BaseClass] is { } name ? Naming.RequireDotted(name, Flags.BaseClass) : null;
        _columns = [.. options[Flags.BaseColumn].Select(column => new Pattern(Flags.BaseColumn.Name, column))];
        _findings = findings;
        if (_name is null && _columns.Count > 0)
        {
            throw new ToolException("--base-column needs --base-class.");
        }

        if (_name is null)
        {
            return;
        }

        if (options[Flags.ActiveRecord])
        {
            throw new ToolException("An active record has Model for its base. Leave out --base-class or --active-record.");
        }

        // A name without a namespace is of a class that is written too. This reserves it.
        if (!_name.Contains('.') && naming.ForType(_name) != _name)
        {
            throw new ToolException($"The generated code needs the name {_name}. Choose another --base-class.");
        }
    }

    public IEnumerable<Pattern> Patterns => _columns;

    /// <summary>The class to write; null if the user has it already, or no table uses it.</summary>
    public BaseModel? Model { get; private set; }

    public EntityModel Apply(EntityModel entity)
    {
        List<MemberModel?> found = [.. _columns.Select(pattern => entity.Members.FirstOrDefault(member => pattern.Matches(member.Column)))];
        if (_name is null || found.Contains(null))
        {
            return entity;
        }

        List<MemberModel> shared = [.. found.OfType<MemberModel>().Distinct()];
        if (
            entity.Keys is [{ IsGenerated: true } generated, _, ..]
            && shared.Find(member => member.Role == Role.Key) is { } first
            && first != generated
        )
        {
            ReportNotDerived(entity, $"its generated {generated.Name} must come first in its key");
            return entity;
        }

        Model ??= _name.Contains('.') ? null : new(_name, shared);
        if (Model is not null && !Model.Members.Select(Declaration).SequenceEqual(shared.Select(Declaration)))
        {
            ReportNotDerived(entity, "its columns differ from the base's in name, type or role");
            return entity;
        }

        // A composite key is in the order of declaration, a base's members first.
        return entity with
        {
            BaseType = _name,
            Members = [.. shared.Select(member => member with { IsInherited = true }), .. entity.Members.Except(shared)],
        };
    }

    private static string Declaration(MemberModel member) => $"{string.Join(',', member.Attributes)} {member.FullType} {member.Name}";

    private void ReportNotDerived(EntityModel entity, string reason) =>
        _findings.Add(new(Rule.UnsuitableColumn, $"{entity.Names.Entity} does not derive from {_name}: {reason}."));
}
