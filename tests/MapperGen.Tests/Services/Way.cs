namespace MapperGen.Tests.Services;

/// <summary>The four forms in which a method of a service can be called.</summary>
public enum Way
{
    Service,
    ServiceAsync,
    Db,
    DbAsync,
}

internal static class WayExtensions
{
    /// <summary>Makes the one call that <paramref name="way"/> names.</summary>
    public static async Task<TResult> CallAsync<TResult>(
        this People people,
        Way way,
        Func<Service<Person, long>, TResult> onService,
        Func<Service<Person, long>, Task<TResult>> onServiceAsync,
        Func<TResult> onDb,
        Func<Task<TResult>> onDbAsync
    )
    {
        var service = new Service<Person, long>(people.Mapper);
        using var scope = way is Way.Db or Way.DbAsync ? Db.Use(people.Context) : null;
        return way switch
        {
            Way.Service => onService(service),
            Way.ServiceAsync => await onServiceAsync(service),
            Way.Db => onDb(),
            _ => await onDbAsync(),
        };
    }
}
