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
    private readonly Child[] _children;
    private readonly Dictionary<string, ShapeReader> _cases = [];
    private Instance _current;

    public ShapeReader(ResultShape shape, ResultColumns columns, string prefix, ShapeReader? parent)
    {
        _shape = shape;
        _columns = columns;
        _prefix = prefix;
        _parent = parent;
        var ordinals = MatchMembers();
        _row = shape.Members is null ? null : new Row(columns.Reader, shape.Members, columns.Statement, ordinals);
        _discriminator = shape.Discriminator is null ? -1 : columns.Find(prefix + shape.Discriminator);
        _mapped = Array.FindAll([.. ordinals, .. Ordinals(shape.Ids, prefix), _discriminator], ordinal => ordinal >= 0);
        _key = shape.Ids.Length > 0 ? Ordinals(shape.Ids, prefix) : _mapped;
        _children = Array.ConvertAll(shape.Children, Bind);
        var readsNothing =
            _mapped.Length == 0 && !Array.Exists(_children, child => child.Reader is not null || child.Nested.Select is not null);
        if (parent is null && readsNothing)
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
        var instance = reader.FindOrCreate(seen, parent, out isNew);

        // A child that refers back to this object finds it here, under the map or under its case.
        _current = instance;
        reader._current = instance;
        reader.ReadChildren(instance, isNew, seen);
        return instance.Value;
    }

    private Instance FindOrCreate(SeenObjects? seen, int parent, out bool isNew)
    {
        isNew = true;
        if (seen is null)
        {
            return Create(number: 0);
        }

        // Without a key, nothing says that two rows are one object.
        var key = RowKey.Read(_columns.Reader, _key);
        if (key.IsEmpty)
        {
            return Create(seen.NextNumber());
        }

        ref var slot = ref seen.Find(parent, this, key, out var exists);
        if (!exists)
        {
            slot = Create(seen.NextNumber());
        }

        isNew = !exists;
        return slot;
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

    /// <summary>For each member, the ordinal of its column, or -1.</summary>
    private int[] MatchMembers()
    {
        if (_shape.Members is not { } members)
        {
            return [];
        }

        // A single value is the first column, unless the map names another.
        var isFirstColumn = !members.HasMembers && _shape.Columns.Length == 0;
        var ordinals = new int[members.Columns.Length];
        Array.Fill(ordinals, isFirstColumn ? 0 : -1);
        foreach (var (member, column) in _shape.Columns)
        {
            ordinals[member?.Index ?? 0] = _columns.Find(_prefix + column);
        }

        if (members.HasMembers && (_shape.AutoMaps ?? _columns.AutoMaps))
        {
            MatchByName(members, ordinals);
        }

        return ordinals;
    }

    /// <summary>Gives each column that the map does not name to the member of its name, if that has none yet.</summary>
    private void MatchByName(RowMap members, int[] ordinals)
    {
        var named = (int[])ordinals.Clone();
        foreach (var (ordinal, name) in _columns.Names.Index())
        {
            if (!name.StartsWith(_prefix, StringComparison.OrdinalIgnoreCase) || named.Contains(ordinal))
            {
                continue;
            }

            if (members.Find(name[_prefix.Length..]) is { } member && ordinals[member.Index] < 0)
            {
                ordinals[member.Index] = ordinal;
            }
        }
    }

    private Child Bind(Nested nested)
    {
        var shape = nested.Shape();
        var prefix = _prefix + nested.Prefix;
        if (nested.Select is not null)
        {
            return new Child(nested, Reader: null, IsAncestor: false, Ordinals(nested.Arguments, _prefix));
        }

        // A map that nests one of its ancestors without a prefix refers back to that object.
        if (nested.Prefix.Length == 0 && FindAncestor(shape) is { } ancestor)
        {
            return new Child(nested, ancestor, IsAncestor: true, Ordinals: []);
        }

        // A map may nest itself under a prefix. That ends where the columns do.
        var hasColumns = Array.Exists(_columns.Names, name => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));
        var reader = hasColumns ? new ShapeReader(shape, _columns, prefix, this) : null;
        return new Child(nested, reader, IsAncestor: false, Ordinals(nested.NotNull, prefix));
    }

    private ShapeReader? FindAncestor(ResultShape shape)
    {
        var ancestor = this;
        while (ancestor is not null && ancestor._shape != shape)
        {
            ancestor = ancestor._parent;
        }

        return ancestor;
    }

    /// <summary>The reader of the case that the current row falls under, or this one if none fits.</summary>
    private ShapeReader Discriminated(int depth)
    {
        if (_discriminator < 0 || depth > Nested.MaxDepth)
        {
            return this;
        }

        var value = Coerce.ToJavaText(RowKey.ValuesAt(_columns.Reader, [_discriminator])[0]);
        if (value is null)
        {
            return this;
        }

        var shape = Array.Find(_shape.Cases, choice => choice.Value == value).Shape?.Invoke();
        if (shape is null || shape == _shape)
        {
            return this;
        }

        if (!_cases.TryGetValue(value, out var reader))
        {
            reader = new ShapeReader(shape, _columns, _prefix, this);
            _cases[value] = reader;
        }

        return reader.Discriminated(depth + 1);
    }

    private Instance Create(int number)
    {
        if (_row is null)
        {
            throw new MappingException(
                $"{_columns.Statement}: no case fits a row's '{_shape.Discriminator}', and the map's own type is abstract. Add a case for it."
            );
        }

        var value = _shape.Members!.ReadBoxed(_row);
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
            var child = _children[index];
            var member = parent.Members[index];
            if (child.Nested.Select is null && !child.IsAncestor)
            {
                ReadJoined(child, member, parent.Number, seen);
            }
            else if (isNew && child.IsAncestor)
            {
                member.Add(child.Reader!._current.Value);
            }
            else if (isNew)
            {
                QueueSelect(child, member);
            }
        }
    }

    private void ReadJoined(Child child, NestedMember member, int parent, SeenObjects? seen)
    {
        if (child.Reader is not { } reader)
        {
            return;
        }

        // An outer join gives a parent without children a row of nulls.
        var isPresent = child.Ordinals.Length > 0 ? AnyValue(child.Ordinals) : reader.HasValue;
        if (!isPresent)
        {
            return;
        }

        var value = reader.Read(seen, parent, out var isNew);
        if (isNew)
        {
            member.Add(value);
        }
    }

    private void QueueSelect(Child child, NestedMember member)
    {
        var key = new RowKey(RowKey.ValuesAt(_columns.Reader, child.Ordinals));
        if (!key.IsEmpty)
        {
            _columns.Pending.Loads.Enqueue(new PendingLoad(child.Nested, key, member));
        }
    }

    /// <summary>A nested member, with its columns found.</summary>
    /// <param name="Nested">The member.</param>
    /// <param name="Reader">Null for a nested select, and where the result has none of its columns.</param>
    /// <param name="IsAncestor">Whether it refers back to the current object of <paramref name="Reader"/>.</param>
    /// <param name="Ordinals">A nested select's arguments, or else the columns of which one must have a value.</param>
    private sealed record Child(Nested Nested, ShapeReader? Reader, bool IsAncestor, int[] Ordinals);

    /// <summary>An object, and its nested members.</summary>
    internal readonly record struct Instance(object? Value, NestedMember[] Members, int Number);
}
