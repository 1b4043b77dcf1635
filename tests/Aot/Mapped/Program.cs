using MapperGen;

await using var db = MapperContext.Create(o => o.UseSqlite($"Data Source={args[0]}"));
Console.WriteLine((await IPeople.Create(db).SelectByIdAsync(1))?.Name);

internal sealed record Person(long Id, string Name);

[Mapper]
internal partial interface IPeople : IBaseMapper<Person, long>;
