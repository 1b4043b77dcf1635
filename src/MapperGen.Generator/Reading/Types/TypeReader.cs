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

    private TypeReader(Project project, INamedTypeSymbol type, bool asEntity, Position? usedAt) =>
        (_project, _type, _isEntity, _usedAt) = (
            project,
            type,
            asEntity || type.Attribute("MapperGen.TableNameAttribute") is not null,
            usedAt
        );

    /// <summary>Problems in a type from another assembly are reported at <paramref name="usedAt"/>.</summary>
    public static TypeReading Read(Project project, INamedTypeSymbol type, bool asEntity, Position? usedAt)
    {
        var reader = new TypeReader(project, type, asEntity, usedAt);
        var clean = reader._isEntity ? project.CleanEntities : project.CleanResults;
        if (clean.TryGetValue(type, out var known))
        {
            return known;
        }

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

        var mapped = candidates.FindAll(member =>
            IsMapped(member, isConstructed: constructor!.Parameters.Any(parameter => AccessReader.MemberFor(parameter, visible) == member))
        );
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
        var columns = mapped
            .Zip(members, (member, model) => (member, model))
            .Where(pair => pair.member.IsStored)
            .Select(pair => (pair.model.Name, pair.model.Value.Type));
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
            _project.ReferencesColumnsOf(_type)
                ? null
                : new ColumnsModel(
                    _project.GlobalClassName(_type, "Columns"),
                    _type.Code(),
                    map,
                    _type.IsPublic(),
                    IsTieBreaker: false,
                    columns.ToEquatable()
                )
        )
        {
            UsesRetired = _project.Retired.AreReachedFrom(_type),
        };
    }

    private string? Obstacle(IMethodSymbol? constructor) =>
        !_project.CanSee(_type) ? "generated code cannot see it. Make it internal or public"
        : _type.IsTupleType ? "a tuple's names are gone at run time. Use a record"
        : _type.IsAbstract || _type.IsStatic || _type.IsRefLikeType || _type.TypeKind is not (TypeKind.Class or TypeKind.Struct)
            ? "it cannot be created. Use a class or a record that is not abstract"
        : _type.AndContainers().Any(level => level.TypeArguments.Any(argument => argument.TypeKind == TypeKind.TypeParameter))
            ? "it is generic. Mark a type that derives from it instead"
        : _isEntity && _type.IsValueType ? "an entity must be a class, so that its key can be written back"
        : constructor is null ? "no constructor fits. Add one without parameters, or name and type each parameter like a property"
        : null;

    private TypeModel? Refuse(string reason)
    {
        ReportType(reason);
        return null;
    }

    private bool IsMapped(Member member, bool isConstructed)
    {
        if (!member.IsPublic || !(member.CanBeSet || isConstructed))
        {
            ExplainUnreachable(member);
            return false;
        }

        var (converter, json) = (ValueReader.ConverterOf(member), ValueReader.JsonContextOf(member));
        if (member.Type.IsUnresolved() || converter?.IsUnresolved() == true || json?.IsUnresolved() == true)
        {
            return false;
        }

        if (ValueReader.Read(_project, member.Type, member) is not null)
        {
            return true;
        }

        var fault =
            json is not null
                ? $"{json.Name} must be public or internal and have [JsonSerializable(typeof({member.Type.WithoutNull().Display()}))], and the member no converter"
            : converter is null && member.Type.WithoutNull().TypeKind == TypeKind.Enum ? EnumReader.Fault(member.Type.WithoutNull())
            : null;
        if (fault is not null)
        {
            Report(Rules.WrongMarking, member, fault);
        }
        else if (converter is not null)
        {
            _problems.Add(
                new Problem(
                    Rules.UnusableConverter,
                    member.Position ?? _usedAt,
                    converter.Display(),
                    member.Display,
                    member.Type.WithoutNull().Display()
                )
            );
        }
        else if (member.IsStored && (_isEntity || !MayBeNested(member.Type)))
        {
            Report(_isEntity ? Rules.NoColumnType : Rules.UnreadMember, member, member.Type.Display());
        }

        return false;
    }

    // In a result, a result map may fill it, or the caller.
    private static bool MayBeNested(ITypeSymbol type) =>
        type.ItemType() is not null
        || (
            type.IsReferenceType
            && (type.SpecialType == SpecialType.System_Object || !type.FullName().StartsWith("System.", StringComparison.Ordinal))
        );

    // Another assembly shows neither its private nor its internal setters, so such a property looks read-only from here.
    private void ExplainUnreachable(Member member)
    {
        if (!member.IsStored)
        {
            return;
        }

        if (member is { IsPublic: true, Symbol: IPropertySymbol { GetMethod: { } getter } } && !_project.Declares(member.Symbol))
        {
            ExplainHiddenSetter(member, getter);
        }
        else if (member.Symbol.GetAttributes().Length > 0 && (member.IsMarked || member.IsMarkedKey))
        {
            Report(
                Rules.WrongMarking,
                member,
                member.IsPublic ? "it has no setter. Add one, which may be private" : "it is not public. Give it a public getter"
            );
        }
    }

    private void ExplainHiddenSetter(Member member, IMethodSymbol getter)
    {
        var isAutomatic = getter.Attribute("System.Runtime.CompilerServices.CompilerGeneratedAttribute") is not null;
        if (member.IsMarked || member.IsMarkedKey || ValueReader.Read(_project, member.Type) is not null)
        {
            Report(isAutomatic || member.IsMarked ? Rules.HiddenSetter : Rules.MaybeHiddenSetter, member);
            return;
        }

        // No column holds its type. If it has a setter, its own project would be told so; if not, it is rightly left out.
        var wouldBeReported = _isEntity || !MayBeNested(member.Type);
        var isViewOfItems = member.Type is not IArrayTypeSymbol && member.Type.ItemType() is not null;
        if (wouldBeReported && isAutomatic)
        {
            _problems.Add(new Problem(Rules.HiddenSetter, _usedAt, member.Display) { IsUnsure = true });
        }
        else if (wouldBeReported && !isViewOfItems)
        {
            Report(Rules.MaybeHiddenSetter, member);
        }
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

        var (value, isKey) = (ValueReader.Read(_project, member.Type, member)!, table?.Keys.Contains(member) == true);
        return new MemberModel(
            member.Name,
            column,
            value,
            ColumnReader.Traits(member, isKey),
            (table is null ? [] : ColumnReader.Settings(_project, member, isKey, this)).ToEquatable(),
            AccessReader.SetterOf(_project, member),
            IsAssigned: table is not null && (isKey || member.Fill is not null || table.Assigns(member)),
            SpeaksForItsType: !value.IsBuiltIn
                && !value.Codec.StartsWith("Codecs.Enum<", StringComparison.Ordinal)
                && !ValueReader.IsBuiltIn(member.Type.WithoutNull())
                && value.Codec == ValueReader.Read(_project, member.Type)?.Codec
        )
        {
            IsSensitive = member.Field.Named("Sensitive") is true,
            OverridesEnum =
                table is not null
                && member.IsStored
                && member.Type.WithoutNull().TypeKind == TypeKind.Enum
                && value.Codec != ValueReader.Read(_project, member.Type)?.Codec,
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
