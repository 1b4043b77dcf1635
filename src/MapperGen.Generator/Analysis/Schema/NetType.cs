namespace MapperGen.Generator.Analysis.Schema;

/// <summary>
/// The .NET types that reach a database. An enum or a converted type counts as the one that it is stored as, and <c>char</c> as
/// <see cref="String"/>.
/// </summary>
internal enum NetType
{
    Boolean,
    SByte,
    Byte,
    Int16,
    UInt16,
    Int32,
    UInt32,
    Int64,
    UInt64,
    Single,
    Double,
    Decimal,
    String,
    Bytes,
    Guid,
    DateTime,
    DateTimeOffset,
    DateOnly,
    TimeOnly,
    TimeSpan,
}

/// <summary>How well a .NET type suits a column.</summary>
internal enum TypeFit
{
    /// <summary>It fits, or it may: that depends on the values, or the column's type is not known here.</summary>
    Fits,

    /// <summary>It is an integer with fewer bytes than the column, so a large value throws when it is read.</summary>
    TooNarrow,

    /// <summary>The column's ordinary values cannot be read into it, or its values cannot be written.</summary>
    Never,
}
