global using Microsoft.AspNetCore.Builder;
global using Microsoft.AspNetCore.Http;
global using Microsoft.Extensions.DependencyInjection;
global using Prelude;
global using static Prelude.Given;

namespace Prelude;

// What the samples in the docs take for granted.
[TableName("user_info")]
public class User
{
    public long Id { get; set; }
    public string? Name { get; set; }
    public string? Email { get; set; }
    public int? Age { get; set; }
    public bool Active { get; set; }
    public long? BossId { get; set; }
}

[TableName("orders")]
public class Order
{
    public long Id { get; set; }
    public long UserId { get; set; }
    public decimal Total { get; set; }

    [TableLogic]
    public bool Deleted { get; set; }
}

[Mapper]
public partial interface IUserMapper : IBaseMapper<User, long>;

[Mapper]
public partial interface IOrderMapper : IBaseMapper<Order, long>;

public static class Given
{
    public static MapperContext db = null!;
    public static IUserMapper users = null!;
    public static IOrderMapper orders = null!;
    public static WebApplicationBuilder builder = null!;
    public static WebApplication app = null!;
    public static System.Data.Common.DbDataSource dataSource = null!;
    public static string connectionString = "";
    public static string? keyword;
}
