namespace MapperGen.Core;

/// <summary>Data that a higher layer keeps with an object of a lower one. Its type is its key, so the type should be sealed.</summary>
internal interface IAttachment;

/// <summary>
/// At most one attachment of each type. It takes no lock: of two that are added at the same moment, one may be lost,
/// so a shared object should hold only what can be worked out again.
/// </summary>
internal struct Attachments
{
    // Most objects get only one, which then needs no array.
    private IAttachment? _first;
    private IAttachment[]? _others;

    public readonly T? Find<T>()
        where T : class, IAttachment
    {
        if (_first is T first)
        {
            return first;
        }

        foreach (var other in _others ?? [])
        {
            if (other is T found)
            {
                return found;
            }
        }

        return null;
    }

    /// <summary>Adds the attachment, in place of any other of its type.</summary>
    public void Set<T>(T attachment)
        where T : class, IAttachment
    {
        if (_first is null or T)
        {
            _first = attachment;
            return;
        }

        var others = _others ?? [];
        var index = Array.FindIndex(others, other => other is T);
        if (index >= 0)
        {
            others[index] = attachment;
        }
        else
        {
            _others = [.. others, attachment];
        }
    }
}
