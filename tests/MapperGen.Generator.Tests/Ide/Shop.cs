namespace MapperGen.Generator.Tests.Ide;

/// <summary>The entities that these tests share, and projects around a few lines.</summary>
internal static class Shop
{
    public const string Entities = """
        [TableName("users")] public class User { public long Id { get; set; } public string? Name { get; set; } public int? Age { get; set; } [TableField(Exist = false)] public int? Rank { get; set; } }
        [TableName("orders")] public class Order
        {
            public long Id { get; set; }
            public long UserId { get; set; }
            public decimal? Total { get; set; }
            [TableField(Fill = FieldFill.Insert)] public string? CreatedBy { get; set; }
            [Version] public int Version { get; set; }
            [TableLogic] public bool Deleted { get; set; }
        }
        [TableName] public record Invoice(long Id, [TenantId] long TenantId, string? Note);
        public record Sale(long Id, decimal Total, string? Note, int Count = 0);
        [Mapper] public partial interface IUsers : IBaseMapper<User, long> { [Select("select * from users ${ew.customSqlSegment}")] List<User> Search(Wrapper<User> ew); }
        [Mapper] public partial interface IOrders : IBaseMapper<Order, long>;
        """;

    public static Editor Methods(string members) => new($"[Mapper] partial interface IM {{ {members} }}") { Given = Entities };

    public static Editor Calls(string statements, string types = "") =>
        new(
            $"class C {{ async Task M(MapperContext db, IUsers users, IOrders orders, Order order, string text, int n) {{ {statements} }} }} {types}"
        )
        {
            Given = Entities,
        };

    public static Editor Xml(string statements, string method = "int Find(User user);") =>
        Methods(method) with
        {
            Xml = $"<mapper namespace='IM'>{statements}</mapper>",
        };
}
