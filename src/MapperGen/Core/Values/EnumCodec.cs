using System.Numerics;
using System.Runtime.CompilerServices;
using MapperGen.Infrastructure;

namespace MapperGen.Core;

/// <summary>Stores an enum as its number, and refuses numbers that the enum does not declare.</summary>
internal sealed class EnumCodec<TEnum, TNumber> : Codec<TEnum>
    where TEnum : struct, Enum
    where TNumber : struct, IBinaryInteger<TNumber>
{
    private readonly Codec<TNumber> _number;
    private readonly TNumber? _allFlags;

    public EnumCodec(Codec<TNumber> number, bool flags)
        : base(number.Kind)
    {
        _number = number;
        if (flags)
        {
            _allFlags = TNumber.Zero;
            foreach (var flag in Enum.GetValues<TEnum>())
            {
                _allFlags |= Unsafe.BitCast<TEnum, TNumber>(flag);
            }
        }
    }

    internal override TEnum Read(ValueReader reader, int ordinal)
    {
        var number = _number.Read(reader, ordinal);
        return IsDeclared(number) ? Unsafe.BitCast<TNumber, TEnum>(number) : throw new OverflowException(Undeclared(number));
    }

    internal override void RequireStorable(in SqlValue value)
    {
        var number = TNumber.CreateTruncating(value.Integer);
        if (!value.IsNull && !IsDeclared(number))
        {
            throw new MappingException(
                $"{Undeclared(number)} A row that holds it could not be read back. Use a declared member, or declare this one."
            );
        }
    }

    private protected override SqlValue EncodeValue(TEnum value) => _number.Encode(Unsafe.BitCast<TEnum, TNumber>(value));

    private protected override SqlValue EncodeOther(object value) =>
        value switch
        {
            string name => EncodeValue(Enum.Parse<TEnum>(name, ignoreCase: true)),
            Enum => throw new InvalidCastException("The value belongs to another enum."),
            _ => _number.EncodeBoxed(value),
        };

    private static string Undeclared(TNumber number) => $"{typeof(TEnum)} has no member with the value {number}.";

    private bool IsDeclared(TNumber number) =>
        _allFlags is { } all ? (number & ~all) == TNumber.Zero : Enum.IsDefined(Unsafe.BitCast<TNumber, TEnum>(number));
}
