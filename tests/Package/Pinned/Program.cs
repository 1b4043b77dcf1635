using MapperGen;
using Microsoft.Extensions.DependencyInjection;

// Setting the sources up loads each old driver, and connects to nothing.
await using var services = new ServiceCollection()
    .AddMapperGenCache()
    .AddMapperGen(options =>
        options
            .UseSqlite("Data Source=:memory:")
            .UseMySql("Server=127.0.0.1", name: "mysql")
            .UsePostgreSql("Host=127.0.0.1", name: "postgresql")
            .UseSqlServer("Server=127.0.0.1", name: "sqlserver")
    )
    .BuildServiceProvider();

var sums = await services.GetRequiredService<MapperContext>().QueryAsync<int>($"select {1} + {2}");
return sums is [3] ? 0 : 1;
