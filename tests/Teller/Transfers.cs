using MapperGen;

namespace Teller;

/// <summary>Moves money from an account on PostgreSQL to its twin on MariaDB, and notes the transfer on all three sources.</summary>
internal static class Transfers
{
    public const int Accounts = 200;

    public static readonly TransactOptions Distributed = new() { Distributed = true };

    public static Task RunAsync(MapperContext db, string id) => db.TransactAsync(Distributed, _ => WriteAsync(db, id));

    public static async Task WriteAsync(MapperContext db, string id)
    {
        var (account, amount) = (Random.Shared.Next(Accounts), Random.Shared.Next(1, 100));
        foreach (var (source, change) in new[] { ("postgres", -amount), ("mariadb", amount), ("log", 0) })
        {
            using (db.Use(source))
            {
                await db.ExecuteAsync($"update account set balance = balance + {change} where id = {account}");
                await db.ExecuteAsync($"insert into transfer (id) values ({id})");
            }
        }
    }
}
