using MapperGen.Infrastructure;

namespace MapperGen.Core;

/// <summary>Puts a user's converter in front of a built-in codec.</summary>
internal sealed class ConvertedCodec<TConverter, TModel, TColumn>(Codec<TColumn> column) : Codec<TModel>(column.Kind)
    where TConverter : IValueConverter<TModel, TColumn>
{
    internal override TModel Read(ValueReader reader, int ordinal) => TConverter.FromColumn(column.Read(reader, ordinal));

    private protected override SqlValue EncodeValue(TModel value) => column.Encode(TConverter.ToColumn(value));

    // A built-in model type has a meaning for text such as "28". For any other, the value can only mean the stored form.
    private protected override SqlValue EncodeOther(object value) =>
        Codecs.For(typeof(TModel)) is Codec<TModel> { IsBuiltIn: true } model
            ? EncodeValue(model.Read(new SingleValue(value), 0))
            : column.EncodeBoxed(value);
}
