namespace MapperGen;

/// <summary>When a member's value takes part in a statement.</summary>
public enum FieldStrategy
{
    /// <summary>The project's default; without one, <see cref="NotNull"/>.</summary>
    Default,

    /// <summary>Unless it is null.</summary>
    NotNull,

    /// <summary>Unless it is null or empty text.</summary>
    NotEmpty,

    /// <summary>Always.</summary>
    Always,

    /// <summary>Never.</summary>
    Never,
}

/// <summary>When a member is filled: by an <see cref="IFillHandler"/>, or if it is a timestamp, with the current time.</summary>
public enum FieldFill
{
    /// <summary>Never.</summary>
    None = 0,

    /// <summary>On insert, unless it has a value.</summary>
    Insert = 1,

    /// <summary>On every update, logical deletes included.</summary>
    Update = 2,

    /// <summary>On both.</summary>
    InsertUpdate = Insert | Update,

    /// <summary>On a logical delete. A restore clears it, if it can be null.</summary>
    Delete = 4,
}

/// <summary>How an enum is stored, unless its members have an <see cref="EnumValueAttribute"/>.</summary>
public enum EnumStorage
{
    /// <summary>The project's default; without one, <see cref="Number"/>.</summary>
    Default,

    /// <summary>As its number.</summary>
    Number,

    /// <summary>As its member's name.</summary>
    Name,
}

/// <summary>The value that is stored for this member of an enum. Every member needs one, and all of one type.</summary>
[AttributeUsage(AttributeTargets.Field)]
public sealed class EnumValueAttribute : Attribute
{
    /// <summary>Stores the member as text.</summary>
    public EnumValueAttribute(string value) => Value = value;

    /// <summary>Stores the member as a number.</summary>
    public EnumValueAttribute(int value) => Value = value;

    /// <summary>The stored value.</summary>
    public object Value { get; }
}

/// <summary>Applies a converter to every member and parameter of its type in this project, unless one names its own.</summary>
/// <param name="converter">A type that implements <see cref="IValueConverter{TModel, TColumn}"/>.</param>
[AttributeUsage(AttributeTargets.Assembly, AllowMultiple = true)]
public sealed class MapperConverterAttribute(Type converter) : Attribute
{
    /// <summary>The converter.</summary>
    public Type Converter => converter;
}
