namespace MapperGen;

/// <summary>The operations that databases spell differently. Later versions may add members.</summary>
public enum SqlFunction
{
    /// <summary>What a value is compared and sorted by: usually the value itself.</summary>
    SortKey,

    /// <summary>The sum of two numbers.</summary>
    Add,

    /// <summary>The difference of two numbers.</summary>
    Subtract,

    /// <summary>The product of two numbers.</summary>
    Multiply,

    /// <summary>The quotient of two numbers; for integers, cut toward zero.</summary>
    Divide,

    /// <summary>The remainder of a division.</summary>
    Modulo,

    /// <summary>Two texts joined; null if either is null.</summary>
    Concat,

    /// <summary>Text in lower case.</summary>
    Lower,

    /// <summary>Text in upper case.</summary>
    Upper,

    /// <summary>Text without leading and trailing spaces.</summary>
    Trim,

    /// <summary>The number of characters in a text.</summary>
    Length,

    /// <summary>The number of values that are not null.</summary>
    Count,

    /// <summary>The number of different values that are not null.</summary>
    CountDistinct,

    /// <summary>The sum of a group.</summary>
    Sum,

    /// <summary>The mean of a group, with its fraction.</summary>
    Avg,

    /// <summary>The least value of a group.</summary>
    Min,

    /// <summary>The greatest value of a group.</summary>
    Max,

    /// <summary>An integer as a 64-bit one.</summary>
    ToInt64,

    /// <summary>A number as a decimal.</summary>
    ToDecimal,

    /// <summary>A number as a double.</summary>
    ToDouble,
}
