using MapperGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>
/// Finds the attributes of a mapped type, MapperGen's and those of DataAnnotations, that say something which its map will not do.
/// </summary>
/// <param name="project">The project.</param>
/// <param name="type">The type.</param>
/// <param name="isEntity">Whether it has a table.</param>
/// <param name="mapped">The members that its map has.</param>
/// <param name="usedAt">Where to report what another assembly declares.</param>
internal sealed class IgnoredMarks(Project project, INamedTypeSymbol type, bool isEntity, List<Member> mapped, Position? usedAt)
{
    private static readonly string[] RuleMarks = ["OrderBy", "TableLogic", "TenantId", "Version", "ShardKey"];
    private static readonly string[] ColumnMarks = [.. RuleMarks, "TableId", "Key", "Timestamp", "ConcurrencyCheck"];
    private static readonly string[] RelationMarks = ["ForeignKey", "InverseProperty", "Association"];
    private static readonly string[] AllMarks = [.. ColumnMarks, .. RelationMarks, "TableField", "Column", "DatabaseGenerated", "Nested"];

    private readonly List<Problem> _problems = [];

    public List<Problem> Find()
    {
        CheckType();
        CheckUnreadPlaces();
        // In a result, even a member without attributes can have a type that is marked.
        foreach (var member in project.MembersOf(type).Where(member => member.Attributes.Length > 0 || !isEntity))
        {
            CheckMember(member);
        }

        CheckKeyOrder();
        return _problems;
    }

    /// <summary>The attributes of these short names, if they are MapperGen's or those of DataAnnotations.</summary>
    private static IEnumerable<string> MarksAmong(IEnumerable<AttributeData> attributes, params string[] names) =>
        from attribute in attributes
        where attribute.AttributeClass?.ContainingNamespace?.Name is "MapperGen" or "DataAnnotations" or "Schema"
        let name = AttributePlaces.NameOf(attribute)
        where names.Contains(name) && (attribute.AttributeClass.Is($"MapperGen.{name}Attribute") || IsAnnotation(attribute))
        select name;

    private static bool IsAnnotation(AttributeData attribute) =>
        attribute.AttributeClass!.FullName().StartsWith("System.ComponentModel.DataAnnotations.", StringComparison.Ordinal);

    private static bool IsText(string columnType) =>
        columnType.IndexOf("char", StringComparison.OrdinalIgnoreCase) >= 0
        || columnType.EndsWith("text", StringComparison.OrdinalIgnoreCase);

    private void CheckType()
    {
        if (isEntity)
        {
            Report(
                MarksAmong(type.GetAttributes(), "NotMapped", "ComplexType"),
                type,
                "the type is used as an entity, which has a table. Remove it"
            );
        }

        var metadataClass = type.Attribute("System.ComponentModel.DataAnnotations.MetadataTypeAttribute").First() as ITypeSymbol;
        foreach (var member in metadataClass?.GetMembers() ?? [])
        {
            CheckStandIn(member, "a metadata class is not read");
        }
    }

    private static bool CannotBeMapped(ISymbol symbol) =>
        symbol switch
        {
            IPropertySymbol property => property.IsStatic || property.IsIndexer || property.ExplicitInterfaceImplementations.Length > 0,
            IFieldSymbol field => field.IsStatic,
            _ => false,
        };

    private void CheckUnreadPlaces()
    {
        var levels = type.AndBases().Where(level => level.SpecialType == SpecialType.None);
        foreach (var symbol in levels.SelectMany(level => level.GetMembers()))
        {
            if (symbol is IFieldSymbol { AssociatedSymbol: { } property })
            {
                var marks = MarksAmong(symbol.GetAttributes(), [.. AllMarks, "NotMapped"]);
                Report(marks, property, "it is on the property's field. Remove 'field:', or write 'property:'");
            }
            else if (CannotBeMapped(symbol))
            {
                var marks = MarksAmong(symbol.GetAttributes(), AllMarks);
                Report(marks, symbol, "only a public instance property or field is mapped. Mark such a member");
            }
        }

        foreach (var property in type.AllInterfaces.SelectMany(face => face.GetMembers()).OfType<IPropertySymbol>())
        {
            CheckStandIn(property, "a class does not inherit the attributes of an interface");
        }
    }

    /// <summary>Checks a member of another type that is marked on behalf of this type's member of its name.</summary>
    private void CheckStandIn(ISymbol standIn, string cause)
    {
        string[] names = isEntity ? [.. AllMarks, "NotMapped"] : ["TableField", "Column", "Nested", "NotMapped"];
        var marks = MarksAmong(standIn.GetAttributes(), names).ToList();
        if (marks.Count > 0 && project.MembersOf(type).Find(member => member.Name == standIn.Name) is { } own)
        {
            Report(
                marks.Except(MarksAmong(own.Attributes, names)),
                standIn,
                $"{cause}. Put it on {own.Display} too",
                Position.Of(own.Symbol)
            );
        }
    }

    private void CheckMember(Member member)
    {
        if (member.IsNotMapped || !member.IsStored)
        {
            CheckMemberWithoutColumn(member);
            return;
        }

        if (isEntity)
        {
            Report(
                MarksAmong(member.Attributes, RelationMarks),
                member.Symbol,
                "relations are neither loaded nor saved. Remove it, and write a join"
            );
        }

        if (mapped.Contains(member))
        {
            CheckColumn(member);
        }
        else if (!member.IsPublic || !member.CanBeSet)
        {
            // MapperGen's own attributes and [Key] are errors there.
            var marks = MarksAmong(member.Symbol.GetAttributes(), "Column", "Timestamp", "ConcurrencyCheck", "DatabaseGenerated");
            var cause = member.IsPublic ? "it has no setter. Add one, which may be private" : "it is not public. Give it a public getter";
            Report(marks, member.Symbol, $"the member is neither stored nor read, since {cause}");
        }
        else if (!isEntity)
        {
            var marks = MarksAmong(member.Type.GetAttributes(), "ComplexType");
            Report(marks, member.Symbol, "the members of its type are not read. Mark it [Nested]");
        }
    }

    private void CheckMemberWithoutColumn(Member member)
    {
        if (isEntity)
        {
            Report(
                MarksAmong(member.Attributes, ColumnMarks),
                member.Symbol,
                "the member has no column. Remove it, or what keeps the member from having one"
            );
        }

        if (member.Marking("Nested") is null)
        {
            return;
        }

        if (!member.IsPublic)
        {
            Report(MarksAmong(member.Symbol.GetAttributes(), "Nested"), member.Symbol, "the member is not public. Give it a public getter");
        }
        else if (isEntity && !member.IsNotMapped && member.Field.Named("Exist") is not false)
        {
            _problems.Add(new Problem(Rules.UnstoredNested, member.Position ?? usedAt, member.Display));
        }
    }

    private void CheckColumn(Member member)
    {
        var isEnum = member.Type.WithoutNull().TypeKind == TypeKind.Enum;
        if (!isEnum && member.Field.NamedConstant("Enum").EnumName() is not (null or "Default"))
        {
            Report(["TableField(Enum)"], member.Symbol, "the member is no enum. Remove that setting");
        }

        if (
            isEnum
            && member.ColumnAnnotation.Named("TypeName") is string columnType
            && IsText(columnType)
            && ValueReader.StoredType(project, member).IsInteger()
        )
        {
            Report(
                ["Column(TypeName)"],
                member.Symbol,
                "the enum is stored as a number all the same. Add [TableField(Enum = EnumStorage.Name)]"
            );
        }

        if (isEntity)
        {
            CheckEntityColumn(member);
        }
        else if (member.Symbol.ContainingType.SameAs(type) && type.Attribute("MapperGen.ProjectionAttribute") is not null)
        {
            Report(
                MarksAmong(member.Attributes, RuleMarks),
                member.Symbol,
                "a projection has no rules of its own. Mark the entity's member"
            );
        }
    }

    private void CheckEntityColumn(Member member)
    {
        if (!member.IsVersion)
        {
            var advice = "a write does not compare it, and so a stale one would win. Give the entity a [Version], and remove this";
            Report(MarksAmong(member.Attributes, "ConcurrencyCheck"), member.Symbol, advice);
        }

        var key = member.Marking("TableId");
        var idType = key?.ConstructorArguments.Cast<TypedConstant?>().FirstOrDefault().EnumName();
        if (key.Named("Sequence") is not null && idType is not (null or "Default" or "Sequence"))
        {
            Report(["TableId(Sequence)"], member.Symbol, $"IdType.{idType} takes no value from a sequence. Remove one of the two");
        }
    }

    // In Entity Framework 6, Order says in which order the parts of a key are passed.
    private void CheckKeyOrder()
    {
        var ordered = mapped.FindAll(member => isEntity && member.IsMarkedKey && member.ColumnAnnotation.Named("Order") is int);
        if (!ordered.SequenceEqual(ordered.OrderBy(key => (int)key.ColumnAnnotation.Named("Order")!)))
        {
            Report(
                ["Column(Order)"],
                ordered[0].Symbol,
                "the parts of a key go in the order of their declarations. Declare them in that order"
            );
        }
    }

    private void Report(IEnumerable<string> marks, ISymbol target, string reason, Position? position = null)
    {
        foreach (var mark in marks.Distinct())
        {
            var name = target is ITypeSymbol ? target.Name : $"{target.ContainingType.Name}.{target.Name}";
            _problems.Add(new Problem(Rules.IgnoredMark, position ?? Position.Of(target) ?? usedAt, mark, name, reason));
        }
    }
}
