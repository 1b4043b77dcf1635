namespace MapperGen.Generator.Model;

/// <summary>A method with hand-written SQL. One whose XML is broken has a <paramref name="Failure"/> to throw instead.</summary>
internal sealed record MethodModel(
    string Interface,
    string Name,
    string ReturnType,
    EquatableArray<(string Type, string Name)> Parameters,
    Locals Locals,
    StatementKind Kind,
    EquatableArray<Setting> Settings,
    EquatableArray<StatementModel> Statements,
    string? Page,
    string? Token,
    string? ShardKey,
    string? Failure = null
);

/// <summary>The names of the generated method's own variables, which no parameter has.</summary>
internal sealed record Locals(string Sql, string Other, string Value, string Result);

/// <summary>What a method runs: on the database that <paramref name="DatabaseId"/> names, or without one, on any other.</summary>
internal sealed record StatementModel(
    string? DatabaseId,
    EquatableArray<SqlPart> Sql,
    EquatableArray<SqlPart> CountSql,
    ResultModel Result,
    bool ReadsPage,
    KeyModel? Key,
    EquatableArray<Target> Outputs,
    Spot? Origin
);

/// <summary>
/// Where a value from the database goes: a member of <paramref name="Owner"/>, or without one, an out parameter or a dictionary's entry.
/// </summary>
internal sealed record Target(string? Owner, string Name, Setter? Setter, RowSource Value, string? Column = null);

internal abstract record KeyModel;

internal sealed record SelectKeyModel(bool IsBefore, EquatableArray<SqlPart> Sql, EquatableArray<Target> Targets) : KeyModel;

/// <summary>
/// <c>useGeneratedKeys</c>. <paramref name="Owners"/> is the C# for the objects that get them, and <paramref name="Current"/> for the key
/// that one has now.
/// </summary>
internal sealed record GeneratedKeyModel(string Owners, string Current, Target Target) : KeyModel;

/// <summary>
/// <paramref name="Key"/> is the selector of a keyed dictionary, and <paramref name="Sets"/> are the rows of several result sets.
/// </summary>
internal sealed record ResultModel(
    ResultShape Shape,
    bool IsAsync,
    RowSource? Row,
    MapKey? Key = null,
    EquatableArray<RowSource> Sets = default
);

/// <summary>A member of the row; or with a <paramref name="Value"/>, a column of a row that is a dictionary.</summary>
internal sealed record MapKey(string TypeArguments, string Name, RowSource? Value, bool IsNullableStruct);

internal enum ResultShape
{
    Nothing,
    RowCount,
    AnyRowChanged,
    One,
    OneOrNull,
    OneOrNullStruct,
    List,
    Array,
    Keyed,
    Page,
    Stream,
    Sets,
}

/// <summary>
/// How each row becomes a <paramref name="Type"/>: through a generated map, as one value, as a tuple, through a result map, or through a
/// map of the runtime's.
/// </summary>
internal sealed record RowSource(
    string Type,
    MapName? Map = null,
    ValueModel? Value = null,
    BuiltInRowMap? BuiltIn = null,
    EquatableArray<(string Name, ValueModel Value)> Elements = default,
    string? Shape = null
)
{
    public static RowSource AnyValue { get; } = new("object", BuiltIn: BuiltInRowMap.FirstColumn);
}

/// <summary>The maps that the runtime's <c>RowMaps</c> has ready.</summary>
internal enum BuiltInRowMap
{
    FirstColumn,
    Dictionary,
}
