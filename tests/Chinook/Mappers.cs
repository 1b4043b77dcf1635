using MapperGen;

// Compiled into both mapper projects, which differ only in their naming.
#if AS_IS
[assembly: MapperDefaults(Naming = Naming.AsIs)]

namespace Chinook.AsIs;

#else
namespace Chinook.SnakeCase;

#endif

[Mapper]
public partial interface ITrackMapper : IBaseMapper<Track, int>
{
#if AS_IS
    const string Listing =
        "select t.TrackId, al.Title, ar.Name as Artist from Track t join Album al on al.AlbumId = t.AlbumId join Artist ar on ar.ArtistId = al.ArtistId";
#else
    const string Listing =
        "select t.track_id, al.title, ar.name as artist from track t join album al on al.album_id = t.album_id join artist ar on ar.artist_id = al.artist_id";
#endif

    [Select(Listing + " ${ew.customSqlSegment}")]
    Task<Page<TrackListing>> ListAsync(PageRequest page, Wrapper<Track> ew);
}

[Mapper]
internal partial interface IInvoiceMapper : IBaseMapper<Invoice, int>;

[Mapper]
internal partial interface IPlaylistTrackMapper : IBaseMapper<PlaylistTrack, (int, int)>;

[Mapper]
internal partial interface IAlbumMapper : IReadMapper<Album>;

[Mapper]
internal partial interface IArtistMapper : IReadMapper<Artist>;

[Mapper]
internal partial interface ICustomerMapper : IReadMapper<Customer>;

[Mapper]
internal partial interface IEmployeeMapper : IReadMapper<Employee>;

[Mapper]
internal partial interface IGenreMapper : IReadMapper<Genre>;

[Mapper]
internal partial interface IInvoiceLineMapper : IReadMapper<InvoiceLine>;

[Mapper]
internal partial interface IMediaTypeMapper : IReadMapper<MediaType>;

[Mapper]
internal partial interface IPlaylistMapper : IReadMapper<Playlist>;

public static class Mappers
{
    public static Store Open(MapperContext db) =>
        new(ITrackMapper.Create(db), IInvoiceMapper.Create(db), IPlaylistTrackMapper.Create(db), ITrackMapper.Create(db).ListAsync, () =>
            [
                Rows(IAlbumMapper.Create(db)),
                Rows(IArtistMapper.Create(db)),
                Rows(ICustomerMapper.Create(db)),
                Rows(IEmployeeMapper.Create(db)),
                Rows(IGenreMapper.Create(db)),
                Rows(IInvoiceMapper.Create(db)),
                Rows(IInvoiceLineMapper.Create(db)),
                Rows(IMediaTypeMapper.Create(db)),
                Rows(IPlaylistMapper.Create(db)),
                Rows(IPlaylistTrackMapper.Create(db)),
                Rows(ITrackMapper.Create(db)),
            ]
        );

    private static int Rows<T>(IReadMapper<T> mapper) => mapper.SelectList().Count;
}
