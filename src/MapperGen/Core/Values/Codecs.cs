using System.Collections.Concurrent;
using System.ComponentModel;
using System.Numerics;
using MapperGen.Core;

namespace MapperGen.Infrastructure;

/// <summary>The codecs of the built-in types, and ways to derive others from them.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1720", Justification = "The members name types.")]
public static class Codecs
{
    /// <summary>For <see cref="bool"/>.</summary>
    public static Codec<bool> Boolean { get; } = Plain(ValueKind.Boolean, static (row, at) => row.GetBoolean(at), Coerce.ToBoolean);

    /// <summary>For <see cref="sbyte"/>.</summary>
    public static Codec<sbyte> SByte { get; } = new IntegerCodec<sbyte>(ValueKind.SByte);

    /// <summary>For <see cref="byte"/>.</summary>
    public static Codec<byte> Byte { get; } = new IntegerCodec<byte>(ValueKind.Byte);

    /// <summary>For <see cref="short"/>.</summary>
    public static Codec<short> Int16 { get; } = new IntegerCodec<short>(ValueKind.Int16);

    /// <summary>For <see cref="ushort"/>.</summary>
    public static Codec<ushort> UInt16 { get; } = new IntegerCodec<ushort>(ValueKind.UInt16);

    /// <summary>For <see cref="int"/>.</summary>
    public static Codec<int> Int32 { get; } = new IntegerCodec<int>(ValueKind.Int32);

    /// <summary>For <see cref="uint"/>.</summary>
    public static Codec<uint> UInt32 { get; } = new IntegerCodec<uint>(ValueKind.UInt32);

    /// <summary>For <see cref="long"/>.</summary>
    public static Codec<long> Int64 { get; } = new IntegerCodec<long>(ValueKind.Int64);

    /// <summary>For <see cref="ulong"/>.</summary>
    public static Codec<ulong> UInt64 { get; } = new IntegerCodec<ulong>(ValueKind.UInt64);

    /// <summary>For <see cref="nint"/>.</summary>
    public static Codec<nint> IntPtr => field ??= new IntegerCodec<nint>(ValueKind.Int64);

    /// <summary>For <see cref="nuint"/>.</summary>
    public static Codec<nuint> UIntPtr => field ??= new IntegerCodec<nuint>(ValueKind.UInt64);

    /// <summary>For <see cref="float"/>.</summary>
    public static Codec<float> Single { get; } =
        Plain(
            ValueKind.Single,
            static (row, at) => Coerce.ToSingle(row.GetDouble(at)),
            static value => Coerce.ToSingle(Coerce.ToDouble(value))
        );

    /// <summary>For <see cref="double"/>.</summary>
    public static Codec<double> Double { get; } = Plain(ValueKind.Double, static (row, at) => row.GetDouble(at), Coerce.ToDouble);

    /// <summary>For <see cref="decimal"/>.</summary>
    public static Codec<decimal> Decimal { get; } = Plain(ValueKind.Decimal, static (row, at) => row.GetDecimal(at), Coerce.ToDecimal);

    /// <summary>For <see cref="string"/>.</summary>
    public static Codec<string> String { get; } =
        new DelegateCodec<string>(ValueKind.String, static (row, at) => row.GetString(at), Coerce.ToText, SqlValue.Of);

    /// <summary>For <see cref="char"/>.</summary>
    public static Codec<char> Char { get; } =
        new DelegateCodec<char>(
            ValueKind.String,
            static (row, at) => Coerce.ToChar(row.GetString(at)),
            static value => Coerce.ToChar(Coerce.ToText(value)),
            static value => SqlValue.Of(value.ToString())
        );

    /// <summary>For arrays of <see cref="byte"/>.</summary>
    public static Codec<byte[]> Bytes { get; } = new DelegateCodec<byte[]>(ValueKind.Bytes, null, Coerce.ToBytes, SqlValue.Of);

    /// <summary>For <see cref="System.Guid"/>.</summary>
    public static Codec<Guid> Guid { get; } = Plain(ValueKind.Guid, static (row, at) => row.GetGuid(at), Coerce.ToGuid);

    /// <summary>For <see cref="System.DateTime"/>.</summary>
    public static Codec<DateTime> DateTime { get; } = Plain(ValueKind.DateTime, static (row, at) => row.GetDateTime(at), Coerce.ToDateTime);

    /// <summary>For <see cref="System.DateTimeOffset"/>.</summary>
    public static Codec<DateTimeOffset> DateTimeOffset { get; } = Plain(ValueKind.DateTimeOffset, null, Coerce.ToDateTimeOffset);

    /// <summary>For <see cref="System.DateOnly"/>.</summary>
    public static Codec<DateOnly> DateOnly { get; } = Plain(ValueKind.DateOnly, null, Coerce.ToDateOnly);

    /// <summary>For <see cref="System.TimeOnly"/>.</summary>
    public static Codec<TimeOnly> TimeOnly { get; } = Plain(ValueKind.TimeOnly, null, Coerce.ToTimeOnly);

    /// <summary>For <see cref="System.TimeSpan"/>.</summary>
    public static Codec<TimeSpan> TimeSpan { get; } = Plain(ValueKind.TimeSpan, null, Coerce.ToTimeSpan);

    private static readonly ConcurrentDictionary<Type, Codec> Registered = new();
    private static readonly ConcurrentDictionary<Type, Lazy<Codec?>> Proposed = new();

    private static readonly Codec[] BuiltIn =
    [
        Int32,
        Int64,
        String,
        Boolean,
        Decimal,
        Double,
        DateTime,
        Guid,
        SByte,
        Byte,
        Int16,
        UInt16,
        UInt32,
        UInt64,
        Single,
        Bytes,
        DateTimeOffset,
        DateOnly,
        TimeOnly,
        TimeSpan,
        Char,
    ];

    /// <summary>For an enum that is stored as its number.</summary>
    public static Codec<TEnum> Enum<TEnum, TNumber>(Codec<TNumber> number, bool flags = false)
        where TEnum : struct, Enum
        where TNumber : struct, IBinaryInteger<TNumber> => new EnumCodec<TEnum, TNumber>(number, flags);

    /// <summary>For a type with a converter.</summary>
    public static Codec<TModel> Converted<TConverter, TModel, TColumn>(Codec<TColumn> column)
        where TConverter : IValueConverter<TModel, TColumn> => new ConvertedCodec<TConverter, TModel, TColumn>(column);

    /// <summary>For an enum that is stored as its name or as a declared value.</summary>
    public static Codec<TEnum> Labelled<TEnum, TColumn>(Codec<TColumn> column, (TEnum Member, TColumn Label)[] labels)
        where TEnum : struct, Enum
        where TColumn : notnull => new LabelledEnumCodec<TEnum, TColumn>(column, labels);

    /// <summary>For a strongly typed id.</summary>
    public static Codec<TModel> Wrapped<TModel, TColumn>(Codec<TColumn> column, Func<TModel, TColumn> unwrap, Func<TColumn, TModel> wrap) =>
        new WrappedCodec<TModel, TColumn>(column, unwrap, wrap);

    /// <summary>For a type that is stored as JSON.</summary>
    public static Codec<T> Json<T>(System.Text.Json.Serialization.JsonSerializerContext context) => new JsonCodec<T>(context);

    /// <summary>Makes a codec the one for values of its type that have no column to give them one, as in an interpolated string.</summary>
    public static void Register<T>(Codec<T> codec) => Registered.TryAdd(typeof(T), codec);

    /// <summary>
    /// The codec that every entity has for the enum; <paramref name="usual"/> if they have none of their own, or disagree.
    /// </summary>
    public static Codec<TEnum> SharedOr<TEnum>(Codec<TEnum> usual)
        where TEnum : struct, Enum => SharedFor(typeof(TEnum)) as Codec<TEnum> ?? usual;

    /// <summary>Prepares a nullable value for binding.</summary>
    public static SqlValue Encode<T>(this Codec<T> codec, T? value)
        where T : struct => value is { } present ? codec.Encode(present) : SqlValue.Null(codec.Kind);

    /// <summary>The codec of a built-in or registered type, of an enum's number, or of the nullable form of any of them.</summary>
    internal static Codec? For(Type type)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (type.IsEnum && SharedFor(type) is { } shared)
        {
            return shared;
        }

        if (Registered.TryGetValue(type, out var registered))
        {
            return registered;
        }

        type = type.IsEnum ? System.Enum.GetUnderlyingType(type) : type;
        foreach (var codec in BuiltIn)
        {
            if (codec.ModelType == type)
            {
                return codec;
            }
        }

        return null;
    }

    internal static Codec For(ValueKind kind) => Array.Find(BuiltIn, codec => codec.Kind == kind)!;

    /// <summary>Notes the way to find the codec that every entity has for an enum.</summary>
    internal static void Propose(Type type, Lazy<Codec?> shared) => Proposed.TryAdd(type, shared);

    /// <summary>Prepares a value that has no column to say what it should be.</summary>
    internal static SqlValue EncodeByType<T>(T value)
    {
        var codec = For(value?.GetType() ?? typeof(T));
        if (value is null)
        {
            return SqlValue.Null(codec?.Kind ?? ValueKind.Unknown);
        }

        if (codec is null)
        {
            throw new ArgumentException(
                $"A value of type {value.GetType()} cannot be bound. Pass a number, text, a date, a Guid, bytes or an enum."
            );
        }

        return codec.EncodeBoxed(value);
    }

    private static Codec? SharedFor(Type type) => Proposed.TryGetValue(type, out var shared) ? shared.Value : null;

    private static DelegateCodec<T> Plain<T>(ValueKind kind, Func<ValueReader, int, T>? read, Func<object, T> coerce)
        where T : unmanaged => new(kind, read, coerce, value => SqlValue.Of(kind, value));
}
