using MapperGen;

namespace Chinook;

/// <summary>The mappers of either naming, behind the types that both share.</summary>
/// <param name="Tracks">The tracks.</param>
/// <param name="Invoices">The invoices.</param>
/// <param name="PlaylistTracks">The table with a composite key.</param>
/// <param name="ListTracks">A hand-written join of three tables.</param>
/// <param name="ReadEveryTable">Reads each table whole, and gives the numbers of their rows.</param>
public sealed record Store(
    IBaseMapper<Track, int> Tracks,
    IBaseMapper<Invoice, int> Invoices,
    IBaseMapper<PlaylistTrack, (int, int)> PlaylistTracks,
    Func<PageRequest, Wrapper<Track>, Task<Page<TrackListing>>> ListTracks,
    Func<List<int>> ReadEveryTable
);
