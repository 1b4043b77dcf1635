namespace MapperGen.Sql.Syntax;

/// <summary>A node of the syntax tree. It covers the tokens from <see cref="Start"/> up to, but without, <see cref="End"/>.</summary>
internal abstract class SqlNode
{
    public int Start { get; private set; }

    public int End { get; private set; }

    public SqlNode? Parent { get; private set; }

    /// <summary>Every node directly below this one, in the order of the text.</summary>
    public IReadOnlyList<SqlNode> Children { get; private set; } = [];

    /// <summary>The number of levels from this node down to its deepest descendant.</summary>
    public int Height { get; private set; } = 1;

    public bool Contains(int token) => Start <= token && token < End;

    /// <summary>This node and all below it that are a <typeparamref name="T"/>, in the order of the text.</summary>
    public List<T> All<T>()
        where T : SqlNode
    {
        var found = new List<T>();
        Collect(found);
        return found;
    }

    /// <summary>The nearest node above this one that is a <typeparamref name="T"/>.</summary>
    public T? Enclosing<T>()
        where T : SqlNode
    {
        var node = Parent;
        while (node is not (null or T))
        {
            node = node.Parent;
        }

        return node as T;
    }

    /// <summary>The position of a child among the <see cref="Children"/>.</summary>
    public int IndexOf(SqlNode child)
    {
        // A list may have thousands of values, each of which asks.
        var low = 0;
        var high = Children.Count - 1;
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            if (Children[middle].Start <= child.Start)
            {
                low = middle;
            }
            else
            {
                high = middle - 1;
            }
        }

        return low;
    }

    /// <summary>Gives the node its place. Only the parser calls this, once.</summary>
    public void Place(int start, int end, IReadOnlyList<SqlNode> children)
    {
        Start = start;
        End = end;
        Children = children;
        for (var index = 0; index < children.Count; index++)
        {
            children[index].Parent = this;
            Height = Math.Max(Height, children[index].Height + 1);
        }
    }

    private void Collect<T>(List<T> found)
        where T : SqlNode
    {
        if (this is T match)
        {
            found.Add(match);
        }

        for (var index = 0; index < Children.Count; index++)
        {
            Children[index].Collect(found);
        }
    }
}
