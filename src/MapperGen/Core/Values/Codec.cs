using System.ComponentModel;
using MapperGen.Core;

namespace MapperGen.Infrastructure;

/// <summary>Moves values of one type to and from the database.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Codec
{
    private protected Codec(ValueKind kind) => Kind = kind;

    /// <summary>What the database receives.</summary>
    internal ValueKind Kind { get; }

    internal abstract Type ModelType { get; }

    internal virtual bool IsBuiltIn => false;

    /// <summary>Whether both store a value alike, given that they are for one type.</summary>
    internal virtual bool EncodesLike(Codec other) => GetType() == other.GetType() && Kind == other.Kind;

    internal abstract object ReadBoxed(ValueReader reader, int ordinal);

    /// <summary>Converts a value of any type, or throws as <see cref="Coerce"/> does.</summary>
    internal abstract SqlValue EncodeBoxed(object value);

    /// <summary>Throws if <paramref name="value"/>, once stored, could not be read back.</summary>
    internal virtual void RequireStorable(in SqlValue value) { }
}

/// <summary>Moves values of type <typeparamref name="T"/> to and from the database.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Codec<T> : Codec
{
    private protected Codec(ValueKind kind)
        : base(kind) { }

    internal sealed override Type ModelType => typeof(T);

    /// <summary>Prepares a value for binding.</summary>
    public SqlValue Encode(T? value) => value is null ? SqlValue.Null(Kind) : EncodeValue(value);

    internal abstract T Read(ValueReader reader, int ordinal);

    internal sealed override object ReadBoxed(ValueReader reader, int ordinal) => Read(reader, ordinal)!;

    internal sealed override SqlValue EncodeBoxed(object value) => value is T typed ? EncodeValue(typed) : EncodeOther(value);

    private protected abstract SqlValue EncodeValue(T value);

    /// <summary>Encodes a value that is not a <typeparamref name="T"/>, such as text from a request, or throws.</summary>
    private protected abstract SqlValue EncodeOther(object value);
}
