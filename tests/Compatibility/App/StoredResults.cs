using Library;
using Microsoft.Extensions.Caching.Distributed;
using Microsoft.Extensions.DependencyInjection;

namespace App;

/// <summary>Entries of the second-level cache, in a store that outlives the process.</summary>
internal static class StoredResults
{
    public static async Task WriteAsync(Site site)
    {
        await using var services = Start(site);
        var db = services.GetRequiredService<MapperContext>();
        await db.ExecuteAsync($"create table motto (id integer primary key, words text); insert into motto values (1, '')");
        await IMottoMapper.Create(db).RewordAsync(1, "cached");
        await IMottoMapper.Create(db).WordsAsync(1);
        await IMottoCount.Create(db).CountAsync();

        // Past the cache, so that a read shows where its row has come from.
        await using var plain = MapperContext.Create(options => options.UseSqlite(site.Sqlite));
        await plain.ExecuteAsync($"update motto set words = 'unseen'");
    }

    public static async Task ReadAsync(Site site)
    {
        await using var services = Start(site);
        var db = services.GetRequiredService<MapperContext>();
        Expect.Equal("cached", await IMottoMapper.Create(db).WordsAsync(1));
        Expect.Equal(1, await IMottoCount.Create(db).CountAsync());

        await db.ExecuteAsync($"insert into motto values (2, '')");

        Expect.Equal("unseen", await IMottoMapper.Create(db).WordsAsync(1));
        Expect.Equal(2, await IMottoCount.Create(db).CountAsync());
    }

    private static ServiceProvider Start(Site site) =>
        new ServiceCollection()
            .AddSingleton<IDistributedCache>(new FolderStore(Directory.CreateDirectory(Path.Combine(site.Folder, "cache")).FullName))
            .AddMapperGenCache(maxStaleness: TimeSpan.Zero)
            .AddMapperGen(options => options.UseSqlite(site.Sqlite))
            .BuildServiceProvider();

    private sealed class FolderStore(string folder) : IDistributedCache
    {
        public byte[]? Get(string key) => File.Exists(PathOf(key)) ? File.ReadAllBytes(PathOf(key)) : null;

        public Task<byte[]?> GetAsync(string key, CancellationToken token = default) => Task.FromResult(Get(key));

        public void Set(string key, byte[] value, DistributedCacheEntryOptions options) => File.WriteAllBytes(PathOf(key), value);

        public Task SetAsync(string key, byte[] value, DistributedCacheEntryOptions options, CancellationToken token = default)
        {
            Set(key, value, options);
            return Task.CompletedTask;
        }

        public void Remove(string key) => File.Delete(PathOf(key));

        public Task RemoveAsync(string key, CancellationToken token = default)
        {
            Remove(key);
            return Task.CompletedTask;
        }

        public void Refresh(string key) { }

        public Task RefreshAsync(string key, CancellationToken token = default) => Task.CompletedTask;

        private string PathOf(string key) => Path.Combine(folder, Uri.EscapeDataString(key));
    }
}
