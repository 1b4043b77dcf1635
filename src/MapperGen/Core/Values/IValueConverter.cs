namespace MapperGen;

/// <summary>
/// Stores a type of your own as a built-in one. Name the converter in <c>[TableField(Converter = typeof(...))]</c>.
/// It applies wherever the column's value is bound or read. Nulls never reach it.
/// </summary>
/// <typeparam name="TModel">The property's type, without <c>?</c>.</typeparam>
/// <typeparam name="TColumn">The built-in type that is stored.</typeparam>
public interface IValueConverter<TModel, TColumn>
{
    /// <summary>Turns the property's value into the stored one.</summary>
    static abstract TColumn ToColumn(TModel value);

    /// <summary>Turns the stored value into the property's.</summary>
    static abstract TModel FromColumn(TColumn value);
}
