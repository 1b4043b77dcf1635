using MapperGen.Core;

namespace MapperGen.Querying;

/// <summary>A context's settings for paging.</summary>
internal sealed record PageLimits(LiveSettings Settings, byte[] CursorKey)
{
    public int Clamp(int size) => Math.Min(PageRequest.RequireSize(size), Settings.Current.MaxPageSize ?? int.MaxValue);
}
