using MapperGen.Core;
using MapperGen.Infrastructure;

namespace MapperGen.Operations;

/// <summary>One result map at one place in the tree, with its columns found. Each row costs it one look-up, so a join folds in linear time.</summary>
internal sealed class ShapeReader
{
    private readonly ResultShape _shape;
    private readonly ResultColumns _columns;
    private readonly string _prefix;
    private readonly ShapeReader? _parent;
    private readonly Row? _row;
    private readonly int[] _mapped;
    private readonly int[] _key;
    private readonly int _discriminator;
    private readonly (Nested Nested, ShapeReader? Reader, bool IsAncestor, int[] Ordinals)[] _children;
    private readonly Dictionary<string, ShapeReader> _cases = [];
    private Instance _current;

    public ShapeReader(ResultShape shape, ResultColumns columns, string prefix, ShapeReader? parent)
    {
        (_shape, _columns, _prefix, _parent) = (shape, columns, prefix, parent);
        var ordinals = MatchMembers();
        _row = shape.Members is null ? null : new Row(columns.Reader, shape.Members, columns.Statement, ordinals);
        _discriminator = shape.Discriminator is null ? -1 : columns.Find(prefix + shape.Discriminator);
        _mapped = Array.FindAll([.. ordinals, .. Ordinals(shape.Ids, prefix), _discriminator], ordinal => ordinal >= 0);
        _key = shape.Ids.Length > 0 ? Ordinals(shape.Ids, prefix) : _mapped;
        _children = Array.ConvertAll(shape.Children, Bind);
        if (
            parent is null
            && _mapped.Length == 0
            && !Array.Exists(_children, child => child.Reader is not null || child.Nested.Select is not null)
        )
        {
            throw new MappingException(
                $"{columns.Statement}: no column of the result is in the result map of {shape.Members?.TypeName}. Compare the map's columns with the SQL."
            );
        }
    }

    private bool HasValue => AnyValue(_mapped) || Array.Exists(_children, child => child is { IsAncestor: false, Reader.HasValue: true });

    /// <summary>The current row's object: a new one, or the one in <paramref name="seen"/> that has its key.</summary>
    public object? Read(SeenObjects? seen, int parent, out bool isNew)
    {
        var reader = _discriminator < 0 ? this : Discriminated(depth: 0);
        var (unshared, exists) = (default(Instance), false);
        ref var slot = ref seen is not null && RowKey.Read(_columns.Reader, reader._key) is { IsEmpty: false } key
            ? ref seen.Find(parent, reader, key, out exists)
            : ref unshared;
        isNew = !exists;
        var instance = _current = reader._current = exists ? slot : slot = reader.Create(seen?.NextNumber() ?? 0);
        reader.ReadChildren(instance, isNew, seen);
        return instance.Value;
    }

    private int[] Ordinals(string[] names, string prefix) => Array.ConvertAll(names, name => _columns.Find(prefix + name));

    private bool AnyValue(int[] ordinals)
    {
        foreach (var ordinal in ordinals)
        {
            if (ordinal >= 0 && !_columns.Reader.IsNull(ordinal))
            {
                return true;
            }
        }

        return false;
    }

    private int[] MatchMembers()
    {
        var members = _shape.Members;
        var ordinals = Array.ConvertAll(members?.Columns ?? [], _ => members!.HasMembers || _shape.Columns.Length > 0 ? -1 : 0);
        foreach (var (member, column) in members is null ? [] : _shape.Columns)
        {
            ordinals[member?.Index ?? 0] = _columns.Find(_prefix + column);
        }

        var named = (int[])ordinals.Clone();
        foreach (
            var (ordinal, name) in (_shape.AutoMaps ?? _columns.AutoMaps) && members is { HasMembers: true } ? _columns.Names.Index() : []
        )
        {
            if (
                name.StartsWith(_prefix, StringComparison.OrdinalIgnoreCase)
                && !named.Contains(ordinal)
                && members!.Find(name[_prefix.Length..]) is { } member
                && ordinals[member.Index] < 0
            )
            {
                ordinals[member.Index] = ordinal;
            }
        }

        return ordinals;
    }

    private (Nested, ShapeReader?, bool, int[]) Bind(Nested nested)
    {
        var (shape, prefix) = (nested.Shape(), _prefix + nested.Prefix);
        if (nested.Select is not null)
        {
            return (nested, null, false, Ordinals(nested.Arguments, _prefix));
        }

        for (var ancestor = this; ancestor is not null && nested.Prefix.Length == 0; ancestor = ancestor._parent)
        {
            if (ancestor._shape == shape)
            {
                return (nested, ancestor, true, []);
            }
        }

        // A map may nest itself under a prefix. That ends where the columns do.
        var hasColumns = Array.Exists(_columns.Names, name => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));
        return (nested, hasColumns ? new ShapeReader(shape, _columns, prefix, this) : null, false, Ordinals(nested.NotNull, prefix));
    }

    private ShapeReader Discriminated(int depth)
    {
        if (
            _discriminator < 0
            || depth > Nested.MaxDepth
            || Coerce.ToJavaText(RowKey.ValuesAt(_columns.Reader, [_discriminator])[0]) is not { } value
            || Array.Find(_shape.Cases, choice => choice.Value == value).Shape?.Invoke() is not { } shape
            || shape == _shape
        )
        {
            return this;
        }

        return (
            _cases.TryGetValue(value, out var reader) ? reader : _cases[value] = new ShapeReader(shape, _columns, _prefix, this)
        ).Discriminated(depth + 1);
    }

    private Instance Create(int number)
    {
        var value = _row is not null
            ? _shape.Members!.ReadBoxed(_row)
            : throw new MappingException(
                $"{_columns.Statement}: no case fits a row's '{_shape.Discriminator}', and the map's own type is abstract. Add a case for it."
            );
        var members = _children.Length == 0 ? [] : new NestedMember[_children.Length];
        for (var index = 0; index < members.Length; index++)
        {
            members[index] = _columns.Pending.Open(_children[index].Nested, value!);
        }

        return new Instance(value, members, number);
    }

    private void ReadChildren(Instance parent, bool isNew, SeenObjects? seen)
    {
        for (var index = 0; index < _children.Length; index++)
        {
            var (nested, reader, isAncestor, ordinals) = _children[index];
            if (nested.Select is not null && isNew && new RowKey(RowKey.ValuesAt(_columns.Reader, ordinals)) is { IsEmpty: false } key)
            {
                _columns.Pending.Loads.Enqueue(new PendingLoad(nested, key, parent.Members[index]));
            }
            else if (isAncestor && isNew)
            {
                parent.Members[index].Add(reader!._current.Value);
            }
            else if (
                !isAncestor
                && reader is not null
                && (ordinals.Length > 0 ? AnyValue(ordinals) : reader.HasValue)
                && reader.Read(seen, parent.Number, out var isNewChild) is var child
                && isNewChild
            )
            {
                parent.Members[index].Add(child);
            }
        }
    }

    /// <summary>An object, and its nested members.</summary>
    internal readonly record struct Instance(object? Value, NestedMember[] Members, int Number);
}
