using MapperGen.Infrastructure;

namespace MapperGen.Operations;

/// <summary>A nested select that a row has asked for.</summary>
internal sealed record PendingLoad(Nested Nested, RowKey Key, NestedMember Member);

/// <summary>What is left to do for the objects of one call, after their rows have been read.</summary>
internal sealed class PendingWork
{
    private readonly Stack<NestedMember> _members = [];

    public Queue<PendingLoad> Loads { get; } = [];

    public NestedMember Open(Nested nested, object parent)
    {
        var member = nested.Open(parent);
        _members.Push(member);
        return member;
    }

    /// <summary>Gives each member its children. The latest goes first, so that a child is whole before its parent sees it.</summary>
    public void AssignMembers()
    {
        while (_members.TryPop(out var member))
        {
            member.Assign();
        }
    }
}
