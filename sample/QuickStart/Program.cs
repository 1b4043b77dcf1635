using MapperGen;
using QuickStart;

await using var db = MapperContext.Create(o => o.UseSqlite("Data Source=:memory:").LogTo(sql => Console.WriteLine($"  {sql}")));
var users = IUserMapper.Create(db);

Console.WriteLine("Set up");
await db.ExecuteAsync($"create table user_info (id integer primary key, name text, age integer, deleted integer not null)");

Console.WriteLine("\nInsert, in a transaction");
User[] people =
[
    new() { Name = "Jone", Age = 18 },
    new() { Name = "Jack", Age = 20 },
    new() { Name = "Tom", Age = 28 },
    new() { Name = "Jill", Age = 16 },
];
await db.TransactAsync(async ct =>
{
    foreach (var person in people)
    {
        await users.InsertAsync(person, ct);
    }
});

Console.WriteLine("\nUpdate, read and delete by key");
await users.UpdateByIdAsync(new User { Id = people[0].Id, Age = 19 });
var jone = await users.SelectByIdAsync(people[0].Id);
await users.DeleteByIdAsync(people[2].Id);
Console.WriteLine($"=> {jone!.Name} is {jone.Age}");

Console.WriteLine("\nA wrapper");
var adults = await users.Query().Where(u => u.Age >= 18 && u.Name.StartsWith("J")).OrderByDesc(u => u.Age).ListAsync();
Console.WriteLine($"=> adults: {string.Join(", ", adults.Select(user => user.Name))}");

Console.WriteLine("\nYour own SQL, paged");
var page = await users.SearchAsync(new PageRequest(1, 2), new QueryWrapper<User>().Like(u => u.Name, "J").OrderByDesc("a.id"));
Console.WriteLine(
    $"=> page {page.Current} of {page.Pages}, {page.Total} in all: {string.Join(", ", page.Records.Select(row => row.Name))}"
);
