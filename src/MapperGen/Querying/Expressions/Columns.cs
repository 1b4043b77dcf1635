using MapperGen.Querying;

namespace MapperGen;

/// <summary>
/// The <c>u</c> in <c>u =&gt; u.Name</c>: one table of a query. The generator gives it a property for each column of
/// <typeparamref name="T"/>, so a lambda is ordinary code that returns a <see cref="Column"/>, not an expression tree.
/// </summary>
public readonly struct Columns<T>
{
    internal Columns(TableSlot slot) => Slot = slot;

    internal TableSlot Slot { get; }
}
