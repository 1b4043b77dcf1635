namespace MapperGen.Operations;

/// <summary>
/// One nested member of one object, while its children are read. The member gets them only when all are there,
/// since its setter may copy, sort or count what it is given.
/// </summary>
internal abstract class NestedMember
{
    public abstract void Add(object? child);

    public abstract void Assign();
}

/// <summary>A member that holds one child. Without one, it is left as it is.</summary>
internal sealed class NestedObject<TParent, TChild>(TParent parent, Action<TParent, TChild> set) : NestedMember
{
    private object? _child;
    private bool _hasChild;

    public override void Add(object? child)
    {
        _child = child;
        _hasChild = true;
    }

    public override void Assign()
    {
        if (_hasChild)
        {
            set(parent, (TChild)_child!);
        }
    }
}

/// <summary>A member that holds any number of children.</summary>
internal sealed class NestedList<TParent, TChild>(TParent parent, Action<TParent, List<TChild>> set) : NestedMember
{
    private readonly List<TChild> _children = [];

    public override void Add(object? child) => _children.Add((TChild)child!);

    public override void Assign() => set(parent, _children);
}
