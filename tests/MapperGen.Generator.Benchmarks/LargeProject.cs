namespace MapperGen.Generator.Benchmarks;

/// <summary>
/// A project with a schema file and, for each table, an entity, a mapper of ten statements, four of them in XML, and a class that calls it.
/// </summary>
internal sealed class LargeProject(int size)
{
    public int Size => size;

    public string Unrelated => $"Orders{size / 2}.cs";

    public string Mapper => $"IItem{size / 2}Mapper.cs";

    public string MapperXml => $"Item{size / 2}Mapper.xml";

    public static IEnumerable<string> References =>
        ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path).Split('.') is ["System", ..] or ["Microsoft", "Extensions", ..] or ["MapperGen", "dll"]);

    public IEnumerable<(string Name, string Text)> Sources =>
        Enumerable
            .Range(0, size)
            .SelectMany(n => new[] { ($"Item{n}.cs", Entity(n)), ($"IItem{n}Mapper.cs", Interface(n)), ($"Orders{n}.cs", Caller(n)) })
            .Append(
                (
                    "Usings.cs",
                    "global using System; global using System.Collections.Generic; global using System.Threading; global using System.Threading.Tasks; global using MapperGen;"
                )
            );

    public IEnumerable<(string Name, string Text)> OtherFiles =>
        Enumerable
            .Range(0, size)
            .Select(n => ($"Item{n}Mapper.xml", Xml(n)))
            .Append(
                (
                    "mappergen.schema.json",
                    $$"""{ "version": 1, "sources": [{ "provider": "postgresql", "tables": [{{string.Join(",\n", Enumerable.Range(0, size).Select(Table))}}] }] }"""
                )
            );

    private static string Entity(int n) =>
        $$"""
            namespace Shop;

            [TableName]
            public class Item{{n}}
            {
                public long Id { get; set; }
                public long? OwnerId { get; set; }
                public string? Name { get; set; }
                public decimal? Price { get; set; }
                public DateTime? Created { get; set; }
                [TableLogic] public bool Deleted { get; set; }
            }
            """;

    private static string Table(int n) =>
        $$"""
            { "name": "item{{n}}", "key": ["id"], "columns": [
              { "name": "id", "type": "bigint", "identity": true }, { "name": "owner_id", "type": "bigint", "nullable": true }, { "name": "name", "type": "text", "nullable": true },
              { "name": "price", "type": "numeric", "nullable": true }, { "name": "created", "type": "timestamp", "nullable": true }, { "name": "deleted", "type": "boolean" } ] }
            """;

    private static string Interface(int n) =>
        $$"""
            namespace Shop;

            [Mapper]
            public partial interface IItem{{n}}Mapper : IBaseMapper<Item{{n}}, long>
            {
                [Select("select id, name, price from item{{n}} where name = #{name} and not deleted limit 0")] Task<Item{{n}}?> FindAsync(string name, CancellationToken ct = default);
                [Select("select count(*) from ${entity.live} i where i.price > #{least}")] long CountDear(decimal least);
                [Select("select i.id, o.name from item{{n}} i join item0 o on o.id = i.owner_id and not o.deleted where ${entity.filter(i)} and i.id in #{ids}")] List<Item{{n}}> WithOwners(long[] ids);
                [Select("select * from ${entity.live} i ${ew.customSqlSegment}")] Task<Page<Item{{n}}>> PageAsync(PageRequest page, Wrapper<Item{{n}}> ew);
                [Update("update item{{n}} set price = price * #{factor} where owner_id = #{ownerId}")] int Reprice(long ownerId, decimal factor);
                [Delete("delete from item{{n}} where created < #{before}")] int Expire(DateTime before);
                List<Item{{n}}> Search(Item{{n}} form);
                int Change(Item{{n}} item);
                int Add(List<Item{{n}}> items);
                List<string> Names(long ownerId);
            }
            """;

    private static string Xml(int n) =>
        $$"""
            <mapper namespace="Shop.IItem{{n}}Mapper">
              <sql id="columns">id, owner_id, name, price, created</sql>
              <select id="search">
                select <include refid="columns"/> from item{{n}}
                <where>not deleted <if test="name != null and name != ''">and name like #{name}</if><if test="price != null">and price &lt;= #{price}</if></where>
              </select>
              <update id="change">update item{{n}} <set><if test="name != null">name = #{name},</if><if test="price != null">price = #{price},</if></set> where id = #{id}</update>
              <insert id="add">insert into item{{n}} (name, price, deleted) values <foreach collection="items" item="item" separator=",">(#{item.name}, #{item.price}, false)</foreach></insert>
              <select id="names">select name from item{{n}} where owner_id = #{ownerId} and not deleted order by name limit 0</select>
            </mapper>
            """;

    private static string Caller(int n) =>
        $$"""
            namespace Shop;

            public class Orders{{n}}(IItem{{n}}Mapper items)
            {
                public int Fee() => 0;
                public List<Item{{n}}> Cheap(string name) => items.Query().Eq("name", name).Apply($"price < {5}").List();
                public int Clear(long id) => items.UpdateById(new Item{{n}} { Id = id, Price = 0 });
            }
            """;
}
