using Microsoft.Extensions.Caching.Hybrid;
using Microsoft.Extensions.DependencyInjection;

namespace MapperGen.Tests.Caching;

[Mapper, Cache]
public partial interface ICachedPeople : IBaseMapper<Person, long>
{
    [Select("select count(*) from person p join purchase b on b.person_id = p.id and ${Purchase.filter(b)}")]
    Task<long> PurchasesAsync();

    [Select("select name from person where id = #{id}"), Cache(Seconds = 0)]
    Task<string> UncachedAsync(long id);

    [Select("select name from person where id = #{id}"), Cache(Seconds = 1)]
    Task<string> BrieflyAsync(long id);

    [Select("select name from person where id = #{id}"), Cache(Size = 2)]
    Task<string> FewAsync(long id);

    [Select("select count(*) from adult"), Cache(DependsOn = ["person"])]
    Task<long> AdultsAsync();
}

[Mapper]
public partial interface IOwnsCacheMapper
{
    Task<string> NameAsync(long id);

    Task<string> FreshNameAsync(long id);

    Task<string> FlushingNameAsync(long id);
}

[Mapper]
public partial interface ISharesCacheMapper
{
    Task<string> CityAsync(long id);

    Task BuyAsync();

    Task BuyQuietlyAsync();
}

[Mapper, Cache]
public partial interface ICachedSamples : IBaseMapper<Values.Sample, long>;

[Mapper, Cache]
public partial interface ICachedOpenings
{
    [Select("select opens from shop")]
    Task<DateTimeOffset> OpensAsync();
}

internal static class CachedPeople
{
    public static MapperOptions UseMemoryCache(this MapperOptions options)
    {
        var services = new ServiceCollection();
        services.AddHybridCache();
        return options.UseCache(services.BuildServiceProvider().GetRequiredService<HybridCache>());
    }

    /// <summary>Changes the first person past MapperGen, so that what a read returns shows where it came from.</summary>
    public static Task RenameBehindAsync(this People people, string name, long id = 1) =>
        people.Database.RunAsync($"update person set name = '{name}', city_name = '{name}' where id = {id}");
}
