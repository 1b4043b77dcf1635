using System.Runtime.InteropServices;

namespace MapperGen.Operations;

/// <summary>The objects that one result has made so far, each by its parent, its place in the result map and its key.</summary>
internal sealed class SeenObjects
{
    private const int MaxKept = 4096;

    // The table would otherwise be a third of all that a nested read allocates.
    private static SeenObjects? _spare;

    private readonly Dictionary<Identity, ShapeReader.Instance> _objects = [];
    private int _lastNumber;

    public static SeenObjects Rent() => Interlocked.Exchange(ref _spare, null) ?? new();

    public int NextNumber() => ++_lastNumber;

    /// <summary>The object's slot, which is good until the next call.</summary>
    public ref ShapeReader.Instance Find(int parent, ShapeReader place, RowKey key, out bool exists) =>
        ref CollectionsMarshal.GetValueRefOrAddDefault(_objects, new(parent, place, key), out exists);

    /// <summary>It must not be used afterwards.</summary>
    public void Return()
    {
        if (_objects.Count <= MaxKept)
        {
            _objects.Clear();
            _lastNumber = 0;
            Volatile.Write(ref _spare, this);
        }
    }

    private readonly record struct Identity(int Parent, ShapeReader Place, RowKey Key)
    {
        public bool Equals(Identity other) => Parent == other.Parent && Place == other.Place && Key == other.Key;

        public override int GetHashCode() => (Parent * 65_599) + Key.GetHashCode();
    }
}
