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

    private static Task Snapshot(string source, [CallerMemberName] string name = "") =>
        Verify(Build.Of(source).AssertClean().Driver).UseDirectory("Snapshots").UseFileName(name);
}
