namespace MapperGen;

/// <summary>The types that reach a database. Enums and converted types travel as one of these.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1720", Justification = "The members name types.")]
public enum ValueKind
{
    /// <summary>A null whose type is not known.</summary>
    Unknown,

    /// <summary><see cref="bool"/></summary>
    Boolean,

    /// <summary><see cref="sbyte"/></summary>
    SByte,

    /// <summary><see cref="byte"/></summary>
    Byte,

    /// <summary><see cref="short"/></summary>
    Int16,

    /// <summary><see cref="ushort"/></summary>
    UInt16,

    /// <summary><see cref="int"/></summary>
    Int32,

    /// <summary><see cref="uint"/></summary>
    UInt32,

    /// <summary><see cref="long"/></summary>
    Int64,

    /// <summary><see cref="ulong"/></summary>
    UInt64,

    /// <summary><see cref="float"/></summary>
    Single,

    /// <summary><see cref="double"/></summary>
    Double,

    /// <summary><see cref="decimal"/></summary>
    Decimal,

    /// <summary><see cref="string"/> and <see cref="char"/></summary>
    String,

    /// <summary>An array of <see cref="byte"/></summary>
    Bytes,

    /// <summary><see cref="System.Guid"/></summary>
    Guid,

    /// <summary><see cref="System.DateTime"/></summary>
    DateTime,

    /// <summary><see cref="System.DateTimeOffset"/></summary>
    DateTimeOffset,

    /// <summary><see cref="System.DateOnly"/></summary>
    DateOnly,

    /// <summary><see cref="System.TimeOnly"/></summary>
    TimeOnly,

    /// <summary><see cref="System.TimeSpan"/></summary>
    TimeSpan,
}
