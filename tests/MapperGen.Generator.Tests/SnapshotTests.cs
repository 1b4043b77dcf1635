using System.Runtime.CompilerServices;

namespace MapperGen.Generator.Tests;

/// <summary>Each snapshot must also compile without a warning.</summary>
public class SnapshotTests
{
    [ModuleInitializer]
    internal static void Initialize()
    {
        VerifySourceGenerators.Initialize();
        DiffEngine.DiffRunner.Disabled = true;
    }

    [Fact]
    public Task Mapper() =>
        Snapshot(
            """
            namespace Shop;

            [TableName("user_info", Schema = "crm")]
            public class User
            {
                public long Id { get; set; }
                public string? Name { get; set; }
                [OrderBy(Asc = true)] public int? Age { get; set; }
                public DayOfWeek Payday { get; set; }
                [TableLogic] public bool Deleted { get; set; }
            }

            public record UserRow(long Id, string? Name = "nobody");

            [Mapper]
            public partial interface IUserMapper : IBaseMapper<User, long>
            {
                [Select("select a.id, a.name from ${entity.live} a ${ew.customSqlSegment}")]
                Task<Page<UserRow>> SearchAsync(PageRequest page, Wrapper<User> ew, CancellationToken ct = default);

                [Select("select count(*) from user_info where payday in #{days} and age > #{age} and not deleted", Timeout = 5)]
                long Count(DayOfWeek[] days, int? age);

                [Update("update user_info set name = #{user.Name} where id = #{user.Id}")]
                ValueTask<bool> RenameAsync(User user);
            }
            """
        );

    [Fact]
    public Task Accessors() =>
        Snapshot(
            """
            public abstract class Row<TKey> where TKey : struct
            {
                public TKey Id { get; protected set; }
            }

            [TableName]
            internal sealed class HTTPRequestLog : Row<Guid>
            {
                public required string UserID { get; init; }
            }
            """
        );

    [Fact]
    public Task XmlStatements() =>
        Snapshot(
            """
            public record Form(string? Name, int? Age, List<long> Ids);

            [Mapper]
            public partial interface IUsers
            {
                List<string> Search(Form form);
                int Change(long id, string? name);
                Task AddAsync(Dictionary<string, object?> user);
                DateTime Now();
            }
            """,
            """
            <mapper namespace="IUsers">
              <sql id="from">from users ${alias}</sql>
              <select id="search" timeout="5">
                select u.name <include refid="from"><property name="alias" value="u"/></include>
                <where>
                  <if test="name != null and name != ''">
                    <bind name="pattern" value="name + '%'"/>
                    and u.name like #{pattern}
                  </if>
                  <choose>
                    <when test="age >= 18">and u.age = #{age}</when>
                    <otherwise>and u.age &lt; 18</otherwise>
                  </choose>
                  <foreach collection="ids" item="id" open="and u.id in (" separator="," close=")">#{id}</foreach>
                </where>
              </select>
              <update id="change">
                update users <set><if test="name != null">name = #{name},</if> changed = 1,</set>
                <trim prefix="where" prefixOverrides="and|or">and id = #{id}</trim>
              </update>
              <insert id="add">
                <selectKey keyProperty="id" order="BEFORE">select max(id) + 1 from users</selectKey>
                insert into users (id, name) values (#{id}, #{name})
              </insert>
              <select id="now" databaseId="sqlite">select datetime('now')</select>
              <select id="now">select current_timestamp</select>
            </mapper>
            """
        );

    [Fact]
    public Task ResultMaps() =>
        Snapshot(
            """
            public class Order
            {
                public long Id { get; set; }
                public Customer? Customer { get; init; }
                public List<string> Tags { get; set; } = [];
            }

            public class RushOrder : Order;

            public record Customer(long Id, string Name);

            [Mapper]
            public partial interface IOrders { List<Order> All(); }
            """,
            """
            <mapper namespace="IOrders">
              <resultMap id="base"><id property="id" column="order_id"/></resultMap>
              <resultMap id="order" extends="base">
                <association property="customer" columnPrefix="c_">
                  <constructor><idArg column="id"/><arg column="name"/></constructor>
                </association>
                <collection property="tags" select="tags" column="order_id"/>
                <discriminator column="kind"><case value="rush" resultType="RushOrder"/></discriminator>
              </resultMap>
              <select id="all" resultMap="order">select * from order_details</select>
              <select id="tags">select name from tags where order_id = #{id}</select>
            </mapper>
            """
        );

    [Fact]
    public Task Decorator() =>
        Snapshot(
            """
            namespace Shop;

            [DataSource("sales")]
            public interface IShop : IDisposable
            {
                event EventHandler? Changed;
                string this[int index] { get; set; }
                bool TryFind<T>(string key, out T? found) where T : struct;
                [Transactional(Propagation = Propagation.Nested, Timeout = 5)]
                Task<int> PayAsync(int token, CancellationToken ct);
                [Transactional, DataSource("archive", Primary = true)]
                void Close();
            }
            """
        );

    private static Task Snapshot(string source, string? xml = null, [CallerMemberName] string name = "")
    {
        var build = xml is null ? Build.Of(source) : Build.WithXml(source, [xml]);
        return Verify(build.AssertClean().Driver).UseDirectory("Snapshots").UseFileName(name);
    }
}
