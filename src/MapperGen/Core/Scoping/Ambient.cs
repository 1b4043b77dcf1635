namespace MapperGen.Core;

/// <summary>A value that flows with the caller across <c>await</c>, and is set for the length of a <c>using</c>.</summary>
internal sealed class Ambient<T>
{
    private readonly AsyncLocal<T?> _value = new();

    public T? Value => _value.Value;

    public IDisposable Use(T value)
    {
        var scope = new Scope(_value, _value.Value);
        _value.Value = value;
        return scope;
    }

    private sealed class Scope(AsyncLocal<T?> value, T? before) : IDisposable
    {
        public void Dispose() => value.Value = before;
    }
}
