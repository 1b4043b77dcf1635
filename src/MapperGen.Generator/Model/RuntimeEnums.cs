namespace MapperGen.Generator.Model;

// The generator cannot reference the runtime, so it has copies of these enums.
// Attributes are read, and code is written, by the names of their members.

internal enum IdType
{
    Default,
    Auto,
    Input,
    AssignUuid,
    AssignId,
    Sequence,
}

internal enum EnumStorage
{
    Default,
    Number,
    Name,
}

internal enum FieldStrategy
{
    Default,
    NotNull,
    NotEmpty,
    Always,
    Never,
}

internal enum FieldFill
{
    None,
    Insert,
    Update,
    InsertUpdate,
    Delete,
}

internal enum StatementKind
{
    Select,
    Insert,
    Update,
    Delete,
}

[Flags]
internal enum ColumnTraits
{
    None = 0,
    Key = 1,
    NotSelected = 2,
    NotStored = 4,
    Computed = 8,
    ClearedOnRestore = 16,
}
