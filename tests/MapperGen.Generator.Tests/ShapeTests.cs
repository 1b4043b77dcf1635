namespace MapperGen.Generator.Tests;

/// <summary>Code that people write, for which the generated code must compile without a warning.</summary>
public class ShapeTests
{
    [Theory]
    [InlineData(
        """
            namespace Buy { public class Item { public int Id { get; set; } } [Mapper] public partial interface IItemMapper : IBaseMapper<Item, int>; }
            namespace Sell { public class Item { public int Id { get; set; } } [Mapper] public partial interface IItemMapper : IBaseMapper<Item, int>
                { [Select("select * from ${entity.table}")] Buy.Item Other(); } }
            public partial record Outer<T>;
            public partial struct Outer { [Mapper] public partial interface IItemMapper : IBaseMapper<Buy.Item, int>; }
            class Use { object[] All(MapperContext db) => [Buy.IItemMapper.Create(db), Sell.IItemMapper.Create(db), Outer.IItemMapper.Create(db)]; }
            """
    )]
    [InlineData(
        """
            namespace @class.@event;
            public record R(int @lock, int table, int Row, int Table2, int Instance, int result, int Columns);
            [Mapper] public partial interface IM { [Select("select #{event}, #{sql}, #{count}, * where 1 in #{item}", Count = "select 1")] Page<R> @do(PageRequest @in, string @event, int sql, int count, int[] item); }
            class Use { object Q() => new QueryWrapper<R>().Eq(r => r.@lock, 1).Eq(r => r.table, 2); }
            """
    )]
    [InlineData(
        """
            public class Row { public long Id { get; set; } public string? Codecs { get; set; } }
            public class Statement { public long Id { get; set; } }
            public class Column { public long Id { get; set; } }
            public class Io;
            [Mapper] public partial interface IRowMapper : IBaseMapper<Row, long> { [Select("select 1")] Statement A(); [Select("select #{overload}")] Column A(int overload); }
            [Mapper] public partial interface IBase : IBaseMapper<Row, long?>.Nope;
            """,
        "CS0426"
    )]
    [InlineData(
        """
            #nullable disable
            public class Old { public long? Id; public string Name; public readonly int Fixed; public Old(int @fixed, decimal rate = 1.5m, DayOfWeek day = DayOfWeek.Friday) { Fixed = @fixed; } }
            [Mapper] internal partial interface IOld : IBaseMapper<Old, long> { [Select("select #{name}")] string Name(Old old); [Select("select 1")] List<Dictionary<string, object>> Maps(); }
            """
    )]
    [InlineData(
        """
            public class Animal { public virtual int Id { get; set; } public string Kind { get; set; } = ""; public int this[int i] => i; public static int Count { get; set; } }
            public class Dog : Animal { private Dog() { } public override int Id => base.Id; public new int Kind { get; set; } [Obsolete] public nint Old { get; internal set; } }
            [Mapper] public partial interface IDogs : IBaseMapper<Dog, int> { int Twice(int n) => 2 * n; static int Zero => 0; }
            [Mapper] public partial interface IMoreDogs : IDogs;
            """
    )]
    [InlineData(
        """
            public class Box<T> { public T? Content { get; init; } public required int Size { get; set; } }
            public readonly record struct Point(int X, int Y) { public int Z { get; init; } }
            public struct Cell { public required int A { get; set; } }
            public class Thing { public int Id { get; set; } } public class THING { public int Id { get; set; } }
            [Mapper] public partial interface IM
            {
                [Select("select *")] Box<string> A(); [Select("select *")] Box<int?>[] B(); [Select("select *")] Point C(); [Select("select *")] IEnumerable<Cell> D();
                [Select("select 1")] Thing E(); [Select("select 1")] THING F(); [Select("select 1")] byte[]? G(); [Select("select 1")] Task<List<DayOfWeek?>> H();
                [Select("select 'it\\'s', #{a} # \" \u2028")] int I(int a); [Select("select $x$ ' $x$, #{a} #> 1")] int J(int a);
            }
            """
    )]
    [InlineData(
        """
            [TableName("a\"b\\c\n*/")] public class Odd { [TableField("{0}\"")] public int Id { get; set; } [TableLogic(Live = 1, Deleted = null)] public byte? Gone { get; set; } }
            """
    )]
    public void Compiles(string source, string? usersOwnError = null) =>
        Assert.Equal(
            usersOwnError is null ? [] : [usersOwnError],
            Build.Of(source).Problems.Select(problem => problem.Id == usersOwnError ? problem.Id : problem.ToString())
        );

    [Fact]
    public void A_marked_type_is_generated_once_in_its_own_project_where_its_private_setter_is_seen()
    {
        var entities = Build.Of("[TableName] public class User { public long Id { get; private set; } }", "Entities").AssertClean();

        var mappers = Build
            .Of(
                "[Mapper] public partial interface IUsers : IBaseMapper<User, long> { object Q() => Query().Eq(u => u.Id, 1); }",
                "Mappers",
                Build.Reference(entities.Output)
            )
            .AssertClean();

        Assert.Equal(["IUsers.g.cs", "MapperGenRegistry.g.cs"], mappers.Files);
    }

    [Fact]
    public void Project_defaults_apply_and_a_mapper_elsewhere_binds_as_the_entitys_own_project_does()
    {
        var entities = Build
            .Of(
                """
                [assembly: MapperDefaults(TablePrefix = "t_", IdType = IdType.AssignId, LogicDeleteField = "gone", UpdateStrategy = FieldStrategy.Always, Enum = EnumStorage.Name)]
                public enum Role { Guest }
                [TableName] public record User(long Id, Role Role, bool Gone);
                [TableName] public record Small(int Id);
                """,
                "Entities"
            )
            .AssertClean();

        var mappers = Build
            .Of(
                "[Mapper] public partial interface IUsers : IBaseMapper<User, long> { [Select(\"x #{wanted}\")] int A(Role wanted); }",
                "Mappers",
                Build.Reference(entities.Output)
            )
            .AssertClean();

        Assert.All(
            [
                "\"t_user\"",
                "IdType.AssignId",
                "DeleteFlag.Values(GoneColumn",
                "UpdateStrategy = FieldStrategy.Always",
                "(global::Role.Guest, \"Guest\")",
            ],
            text => Assert.Contains(text, entities.Text("UserMap.g.cs"))
        );
        Assert.Contains("IdType.Auto", entities.Text("SmallMap.g.cs"));
        Assert.Contains("UserMap.RoleColumn.Codec.Encode(wanted)", mappers.Text("IUsers.g.cs"));
    }

    [Fact]
    public void Two_mapper_projects_over_one_entity_project_can_be_used_together()
    {
        var entities = Build.Reference(Build.Compile("Entities", ["public class User { public long Id { get; set; } }"]));
        var sides = Array.ConvertAll(["A", "B"], name =>
            Build.Reference(
                Build.Of($"[Mapper] public partial interface I{name} : IBaseMapper<User, long>;", name, entities).AssertClean().Output
            )
        );

        var caller = Build.Of(
            "[Mapper] public partial interface IC : IBaseMapper<User, long> { object Q(IA a, IB b) => a.Query(b.Query().Eq(u => u.Id, 1)); }",
            "C",
            [entities, .. sides]
        );

        Assert.Empty(caller.Problems);
    }

    [Fact]
    public void A_project_without_mappers_gets_no_file() => Assert.Empty(Build.Of("class Nothing;").Files);
}
