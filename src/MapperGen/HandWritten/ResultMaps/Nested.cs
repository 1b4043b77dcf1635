using System.ComponentModel;

namespace MapperGen.Infrastructure;

/// <summary>An <c>&lt;association&gt;</c> or a <c>&lt;collection&gt;</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Nested
{
    internal const int MaxDepth = 16;

    private Nested(Func<ResultShape> shape, bool isList, Func<object, Action<object?>> open) => (Shape, IsList, Open) = (shape, isList, open);

    /// <summary>What its columns' names start with, after its parents' prefixes.</summary>
    public string Prefix { get; init; } = "";

    /// <summary>Columns of which one must have a value for there to be a child. Without any, those that it maps.</summary>
    public string[] NotNull { get; init; } = [];

    /// <summary>True for a member that dotted names fill, which does not make rows fold.</summary>
    public bool IsDotted { get; init; }

    /// <summary>The columns whose values go to <see cref="Select"/>.</summary>
    public string[] Arguments { get; init; } = [];

    /// <summary>Writes the query for the children, if they do not come from the parent's own rows. It takes the parent's statement and the arguments.</summary>
    public Func<SqlWriter, object?[], SqlWriter>? Select { get; init; }

    internal Func<ResultShape> Shape { get; }

    internal bool IsList { get; }

    /// <summary>Readies a parent, and gives the way to add a child to it.</summary>
    internal Func<object, Action<object?>> Open { get; }

    internal bool Folds => Select is null && !IsDotted;

    /// <summary>A single child.</summary>
    public static Nested One<TParent, TChild>(Func<ResultShape> shape, Action<TParent, TChild> set) =>
        new(shape, isList: false, parent => child => set((TParent)parent, (TChild)child!));

    /// <summary>Children in a new list.</summary>
    public static Nested List<TParent, TChild>(Func<ResultShape> shape, Action<TParent, List<TChild>> set) => Into<TParent, TChild>(shape, parent =>
    {
        var children = new List<TChild>();
        set(parent, children);
        return children;
    });

    /// <summary>Children in a collection that the parent has already.</summary>
    public static Nested Into<TParent, TChild>(Func<ResultShape> shape, Func<TParent, ICollection<TChild>> get) => new(shape, isList: true, parent =>
    {
        var children = get((TParent)parent);
        return child => children.Add((TChild)child!);
    });
}
