using System.ComponentModel;
using MapperGen.Operations;

namespace MapperGen.Infrastructure;

/// <summary>An <c>&lt;association&gt;</c> or a <c>&lt;collection&gt;</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Nested
{
    internal const int MaxDepth = 16;

    private Nested(Func<ResultShape> shape, bool isList, Func<object, NestedMember> open)
    {
        Shape = shape;
        IsList = isList;
        Open = open;
    }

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

    /// <summary>Gives what collects the children of one parent.</summary>
    internal Func<object, NestedMember> Open { get; }

    internal bool Folds => Select is null && !IsDotted;

    /// <summary>A single child.</summary>
    public static Nested One<TParent, TChild>(Func<ResultShape> shape, Action<TParent, TChild> set) =>
        new(shape, isList: false, parent => new NestedObject<TParent, TChild>((TParent)parent, set));

    /// <summary>Children in a new list.</summary>
    public static Nested List<TParent, TChild>(Func<ResultShape> shape, Action<TParent, List<TChild>> set) =>
        new(shape, isList: true, parent => new NestedList<TParent, TChild>((TParent)parent, set));

    /// <summary>Children in a collection that the parent has already.</summary>
    public static Nested Into<TParent, TChild>(Func<ResultShape> shape, Func<TParent, ICollection<TChild>> get) =>
        List<TParent, TChild>(shape, (parent, children) =>
        {
            var collection = get(parent);
            children.ForEach(collection.Add);
            if (get(parent).Count != collection.Count)
            {
                throw new MappingException(
                    $"The collection of {typeof(TChild)} in {typeof(TParent)} is a copy, so the nested rows that are added to it "
                        + "would be lost. Make the member a List with a setter, which may be private, or have it return the collection itself."
                );
            }
        });
}
