using System.Text.RegularExpressions;
using Chinook;
using AsIs = Chinook.AsIs;
using Snake = Chinook.SnakeCase;

namespace MapperGen.Tests.RealData;

/// <summary>
/// The Chinook sample database, whose PostgreSQL script names everything in snake_case and whose others do not.
/// So the entities are in one project, two projects map them, and this one calls both.
/// </summary>
public partial class ChinookTests
{
    [Theory, EachDatabase(Target.SqlServer)]
    public async Task Chinook_is_read_and_written_through_mappers(Target target)
    {
        await using var db = await LoadAsync(target);
        var store = db.IsPostgres ? Snake.Mappers.Open(db.Context) : AsIs.Mappers.Open(db.Context);

        Assert.Equal((11, 15_607), (store.ReadEveryTable().Count, store.ReadEveryTable().Sum()));
        Assert.Equal(2328.60m, (await store.Invoices.SelectListAsync()).Sum(invoice => invoice.Total));
        Assert.Equal(2328.60m, await store.Invoices.Query().SumAsync(i => i.Total));
        Assert.Equal(new DateTime(2021, 1, 1), await store.Invoices.Query().MinAsync(i => i.InvoiceDate));
        Assert.Equal(977, await store.Tracks.Query().IsNull(t => t.Composer).CountAsync());
        Assert.Equal(
            575,
            await store.Tracks.Query().Where(t => (t.GenreId == 1 || t.GenreId == 3) && t.Milliseconds > 300_000).CountAsync()
        );
        Assert.Equal(2, await store.Tracks.Query().Like(t => t.Name, "%").CountAsync());

        Assert.Equal(1, await store.PlaylistTracks.InsertAsync(new PlaylistTrack(2, 7)));
        await Assert.ThrowsAsync<DuplicateKeyException>(() => store.PlaylistTracks.InsertAsync(new PlaylistTrack(2, 7)));
        Assert.Equal(new PlaylistTrack(2, 7), await store.PlaylistTracks.SelectByIdAsync((2, 7)));
        Assert.Equal(1, await store.PlaylistTracks.DeleteByIdAsync((2, 7)));

        await ThreeTablesPageAsTheDriverReadsThemAsync(db, store);
    }

    private static async Task ThreeTablesPageAsTheDriverReadsThemAsync(TestDatabase db, Store store)
    {
        var expected = await db.RowsAsync(
            (
                db.IsPostgres
                    ? Snake.ITrackMapper.Listing + " where t.genre_id = 1 order by t.track_id"
                    : AsIs.ITrackMapper.Listing + " where t.GenreId = 1 order by t.TrackId"
            )
        );
        var third = new PageRequest(3, 50);

        Page<TrackListing>[] pages =
        [
            await store.ListTracks(third, new QueryWrapper<Track>().Alias("t").Eq(t => t.GenreId, 1).OrderByAsc(t => t.TrackId)),
            await store
                .Tracks.Query()
                .Eq(t => t.GenreId, 1)
                .InnerJoin<Album>((t, album) => t.AlbumId == album.AlbumId)
                .InnerJoin<Artist>((_, album, artist) => album.ArtistId == artist.ArtistId)
                .Select((t, album, artist) => [t.TrackId, album.Title, artist.Name.As("Artist")])
                .PageAsync<TrackListing>(third),
        ];

        Assert.All(pages, page => Assert.Equal(expected.Count, page.Total));
        Assert.All(pages, page => Assert.Equal(expected[100..150], page.Records.Select(row => $"{row.TrackId}|{row.Title}|{row.Artist}")));
    }

    private static async Task<TestDatabase> LoadAsync(Target target)
    {
        var file = $"Chinook_{target switch { Target.Sqlite => "Sqlite", Target.MariaDb => "MySql", _ => "PostgreSql" }}.sql";
        var script = await File.ReadAllTextAsync(Path.Combine(Prerequisite.Variable("MAPPERGEN_CHINOOK"), file));
        var db = await TestDatabase.CreateAsync(target);
        await TestDatabase.RunAsync(db.Driver, DatabaseCommand().Replace(script, ""));
        return db;
    }

    [GeneratedRegex(@"^(DROP DATABASE|CREATE DATABASE|USE |\\c ).*$", RegexOptions.Multiline)]
    private static partial Regex DatabaseCommand();
}
