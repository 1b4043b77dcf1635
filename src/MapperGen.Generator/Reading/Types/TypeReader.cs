using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>What came of reading a type. There is no <paramref name="Type"/> if no map can be written for it.</summary>
internal sealed record TypeReading(string TypeName, bool IsEntity, TypeModel? Type, EquatableArray<Problem> Problems);

/// <summary>Reads a type into the model of its map. A member with a problem is left out, so that the rest still compiles.</summary>
internal sealed class TypeReader
{
    private readonly Project _project;
    private readonly INamedTypeSymbol _type;
    private readonly bool _isEntity;
    private readonly Position? _usedAt;
    private readonly List<Problem> _problems = [];

    private TypeReader(Project project, INamedTypeSymbol type, bool asEntity, Position? usedAt)
    {
        _project = project;
        _type = type;
        _isEntity = asEntity || type.Attribute("MapperGen.TableNameAttribute") is not null;
        _usedAt = usedAt;
    }

    /// <summary>Problems in a type from another assembly are reported at <paramref name="usedAt"/>.</summary>
    public static TypeReading Read(Project project, INamedTypeSymbol type, bool asEntity, Position? usedAt)
    {
        var reader = new TypeReader(project, type, asEntity, usedAt);
        var clean = reader._isEntity ? project.CleanEntities : project.CleanResults;
        if (clean.TryGetValue(type, out var known))
        {
            return known;
        }

        // A problem may be placed at its user, so a reading that has one cannot be shared.
        var reading = new TypeReading(type.Code(), reader._isEntity, reader.Read(), reader._problems.ToEquatable());
        return reading.Problems.Count == 0 ? clean.GetOrAdd(type, reading) : reading;
    }

    public void Report(DiagnosticDescriptor rule, Member member, params string[] arguments) =>
        _problems.Add(new Problem(rule, member.Position ?? _usedAt, [member.Display, .. arguments]));

    public void ReportType(string reason) =>
        _problems.Add(new Problem(Rules.UnusableType, Position.Of(_type) ?? _usedAt, _type.Display(), reason));

    private TypeModel? Read()
    {
        var candidates = _project.MembersOf(_type).FindAll(member => !member.IsNotMapped);
        var visible = candidates.FindAll(member => member.IsPublic);
        var constructor = AccessReader.ChooseConstructor(_project, _type, visible);
        if (Obstacle(constructor) is { } obstacle)
        {
            return Refuse(obstacle);
        }

        bool IsConstructed(Member member) => constructor!.Parameters.Any(parameter => AccessReader.MemberFor(parameter, visible) == member);

        var filter = new MemberFilter(_project, _isEntity, _usedAt);
        var mapped = candidates.FindAll(member => filter.IsMapped(member, IsConstructed(member)));
        _problems.AddRange(filter.Problems);
        if (mapped.Count == 0)
        {
            return _problems.Exists(problem => problem.IsError)
                ? null
                : Refuse("it has no public property that can be set. Add one, or a constructor that takes it");
        }

        var table = _isEntity ? new TableReader(_project, _type, mapped.FindAll(member => member.IsStored), this) : null;
        var members = mapped.ConvertAll(member => Describe(member, table));
        RequireDistinctColumns(mapped, members);
        _problems.AddRange(new IgnoredMarks(_project, _type, _isEntity, mapped, _usedAt).Find());

        var map = new MapName(_project.GeneratedNamespace(_type), Names.Flat(_type) + "Map");
        return new TypeModel(
            Names.File(_type, "Map"),
            _type.Code(),
            _type.Name,
            map,
            _type.IsPublic(),
            _type.IsValueType,
            table?.Describe(),
            AccessReader.Describe(_project, constructor!, mapped),
            members.ToEquatable(),
            ColumnsOf(map, mapped, members)
        )
        {
            UsesRetired = _project.Retired.AreReachedFrom(_type),
        };
    }

    private ColumnsModel? ColumnsOf(MapName map, List<Member> mapped, List<MemberModel> models)
    {
        // A second set of extension properties would make every lambda ambiguous.
        if (_project.ReferencesColumnsOf(_type))
        {
            return null;
        }

        var columns = models.Where((_, index) => mapped[index].IsStored).Select(model => (model.Name, model.Value.Type));
        var className = _project.GlobalClassName(_type, "Columns");
        return new ColumnsModel(className, _type.Code(), map, _type.IsPublic(), IsTieBreaker: false, columns.ToEquatable());
    }

    private string? Obstacle(IMethodSymbol? constructor)
    {
        if (!_project.CanSee(_type))
        {
            return "generated code cannot see it. Make it internal or public";
        }

        if (_type.IsTupleType)
        {
            return "a tuple's names are gone at run time. Use a record";
        }

        if (_type.IsAbstract || _type.IsStatic || _type.IsRefLikeType || _type.TypeKind is not (TypeKind.Class or TypeKind.Struct))
        {
            return "it cannot be created. Use a class or a record that is not abstract";
        }

        if (_type.AndContainers().SelectMany(level => level.TypeArguments).Any(argument => argument.TypeKind == TypeKind.TypeParameter))
        {
            return "it is generic. Mark a type that derives from it instead";
        }

        if (_isEntity && _type.IsValueType)
        {
            return "an entity must be a class, so that its key can be written back";
        }

        return constructor is null
            ? "no constructor fits. Add one without parameters, or name and type each parameter like a property"
            : null;
    }

    private TypeModel? Refuse(string reason)
    {
        ReportType(reason);
        return null;
    }

    private MemberModel Describe(Member member, TableReader? table)
    {
        var column = member.ColumnName ?? _project.DatabaseName(member.Name);
        if (!TableReader.IsQuotable(column))
        {
            Report(
                Rules.WrongMarking,
                member,
                "its column name is empty, or holds quotes. Write the bare name, which is always quoted for you"
            );
        }

        var type = member.Type.WithoutNull();
        var isKey = table?.Keys.Contains(member) == true;
        var value = ValueReader.Read(_project, member.Type, member)!;
        var hasCodecOfType = value.Codec == ValueReader.Read(_project, member.Type)?.Codec;
        var isKnownToRuntime = value.IsBuiltIn || value.IsPlainEnum || ValueReader.IsBuiltIn(type);
        var settings = table is null ? [] : ColumnReader.Settings(_project, member, isKey, this);
        return new MemberModel(
            member.Name,
            column,
            value,
            ColumnReader.Traits(member, isKey),
            settings.ToEquatable(),
            AccessReader.SetterOf(_project, member),
            IsAssigned: table is not null && (isKey || member.Fill is not null || table.Assigns(member)),
            SpeaksForItsType: hasCodecOfType && !isKnownToRuntime
        )
        {
            IsSensitive = member.Field.Named("Sensitive") is true,
            OverridesEnum = table is not null && member.IsStored && type.TypeKind == TypeKind.Enum && !hasCodecOfType,
        };
    }

    private void RequireDistinctColumns(List<Member> mapped, List<MemberModel> models)
    {
        for (var index = 0; index < models.Count; index++)
        {
            var first = models.FindIndex(model => string.Equals(model.Column, models[index].Column, StringComparison.OrdinalIgnoreCase));
            if (first < index)
            {
                Report(Rules.SharedColumn, mapped[index], mapped[first].Display, models[index].Column);
            }
        }
    }
}
