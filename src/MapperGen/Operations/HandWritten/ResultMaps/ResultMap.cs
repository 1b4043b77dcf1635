using System.ComponentModel;

namespace MapperGen.Infrastructure;

/// <summary>A <c>&lt;resultMap&gt;</c> for a type: which column fills which member, and what nests in it. The type's own map does the reading.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ResultMap<T>(ResultShape shape) : RowMap<T>(shape.Members?.TypeName ?? "the result", [])
{
    internal ResultShape Shape => shape;

    /// <summary>Not called: a result map is read through an assembler, which keeps what it has seen.</summary>
    public override T Read(Row row) => throw new InvalidOperationException();

    internal override ColumnInfo? Find(string name) => shape.Find(name);

    internal override bool HasMembers => shape.Members?.HasMembers ?? false;
}

/// <summary>The content of a result map.</summary>
/// <param name="members">The map of its type; null if that is abstract, and only a case can make one.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ResultShape(RowMap? members)
{
    private bool? _readsSingles;

    /// <summary>The columns that tell one object from another.</summary>
    public string[] Ids { get; init; } = [];

    /// <summary>The members that have a named column. A single value has no member.</summary>
    public (ColumnInfo? Member, string Column)[] Columns { get; init; } = [];

    /// <summary>Whether other columns fill the members of their names. By default they do, unless rows are folded.</summary>
    public bool? AutoMaps { get; init; }

    /// <summary>The associations and collections.</summary>
    public Nested[] Children { get; init; } = [];

    /// <summary>The column whose text chooses among <see cref="Cases"/>.</summary>
    public string? Discriminator { get; init; }

    /// <summary>The shapes to use instead of this one.</summary>
    public (string Value, Func<ResultShape> Shape)[] Cases { get; init; } = [];

    internal RowMap? Members => members;

    internal bool ReadsSingles => _readsSingles ??= AnyReadsSingles([]);

    internal ColumnInfo? Find(string name) =>
        Array.Find(Columns, mapped => string.Equals(mapped.Column, name, StringComparison.OrdinalIgnoreCase)).Member ?? members?.Find(name);

    /// <summary>Whether several rows can make one object.</summary>
    internal bool Folds(int depth = 0)
    {
        if (Array.Exists(Children, child => child.Folds))
        {
            return true;
        }

        // Cases may lead back to each other.
        return depth < Nested.MaxDepth && Array.Exists(Cases, choice => choice.Shape() != this && choice.Shape().Folds(depth + 1));
    }

    private bool AnyReadsSingles(HashSet<ResultShape> seen)
    {
        if (!seen.Add(this))
        {
            return false;
        }

        return members?.ReadsSingles == true
            || Array.Exists(Children, child => child.Select is null && child.Shape().AnyReadsSingles(seen))
            || Array.Exists(Cases, choice => choice.Shape().AnyReadsSingles(seen));
    }
}
