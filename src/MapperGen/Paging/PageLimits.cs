namespace MapperGen;

/// <summary>A context's settings for paging.</summary>
internal sealed record PageLimits(int? MaxSize, byte[] CursorKey)
{
    public int Clamp(int size) => Math.Min(PageRequest.RequireSize(size), MaxSize ?? int.MaxValue);
}
