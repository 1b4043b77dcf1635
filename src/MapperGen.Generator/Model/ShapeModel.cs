namespace MapperGen.Generator.Model;

/// <summary>A result map for one type, which becomes a static field.</summary>
internal sealed record ShapeModel(
    string Field,
    RowSource? Members,
    EquatableArray<string> Ids,
    EquatableArray<(string? Member, string Column)> Columns,
    bool? AutoMaps,
    EquatableArray<ChildModel> Children,
    string? Discriminator,
    EquatableArray<(string Value, string Shape)> Cases
);

/// <summary>
/// An association or a collection. Without a <paramref name="Setter"/>, children are added to the collection that the member has.
/// </summary>
internal sealed record ChildModel(
    string ParentType,
    string ChildType,
    string Member,
    Setter? Setter,
    bool IsList,
    string Shape,
    EquatableArray<Setting> Settings
);

/// <summary>The query of a nested select, which becomes a static method.</summary>
internal sealed record NestedSelectModel(string Method, string Id, Locals Locals, EquatableArray<SqlPart> Sql);
