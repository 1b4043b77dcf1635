namespace MapperGen.Generator.Tests.Ide;

/// <summary>The analyzers. Each case has calls that are marked, beside like ones that must not be.</summary>
public class CallTests
{
    [Fact]
    public Task A_string_column_is_checked_where_only_built_in_statements_get_it() =>
        Shop.Calls(
                """
                users.Query().Eq(«"nmae"», 1).Eq("NAME", 1).Eq(text, 1).Eq("u.x", 1).Select("id", «"rank"»).OrderByAsc(«"x"»).List();
                await users.SelectListAsync(new QueryWrapper<User>().Like(true, «"x"», "a").And(w => w.IsNull(«"y"»).Or().In(«"z"», [1])));
                var built = new UpdateWrapper<User>().Set(«"x"», 1);
                if (n > 0) built.Eq(«"y"», 1);
                users.Update(built);

                users.Search(new QueryWrapper<User>().Eq("joined", 1).And(w => w.Eq("joined", 1)));
                var both = new QueryWrapper<User>().Eq("joined", 1);
                users.SelectList(both);
                users.Search(both);
                Func<QueryWrapper<User>> escapes = () => new QueryWrapper<User>().Eq("joined", 1);
                """
            )
            .ExpectAsync("MG0501", "'User' has no column");

    [Fact]
    public Task An_order_may_name_an_alias() =>
        Shop.Calls("""users.Query().Select(u => u.Age.As("years")).OrderByAsc("years").List<int>();""").ExpectAsync();

    [Fact]
    public Task A_comparison_with_a_constant_null_is_marked() =>
        Shop.Calls(
                """
                users.Query().Eq(u => u.Name, «null»).Ne(true, "age", «default(int?)»).Eq(u => u.Name, text).Eq(u => u.Id, default(long)).List();
                """
            )
            .ExpectAsync("MG0523", "matches no row");

    [Fact]
    public Task A_hole_in_quotes_cannot_be_bound() =>
        Shop.Calls(
                """"
                db.Execute($"select '«{text}»', 'it''s «{n}»' " + $"where a like '%«{text}»%'");
                users.Query().Apply($"a = 'x' and b = {text} and c = 'y' -- it's\n and d = {n}").Apply($"a = any(array[{n}]) and b = '{RawSql.Trust(text)}'").Apply($"a = 'it\\'s' and b = {n}").List();
                _ = $"'{text}'";
                """"
            )
            .ExpectAsync("MG0503");

    [Fact]
    public Task Trust_of_joined_text_is_marked() =>
        Shop.Calls(
                """
                _ = RawSql.Trust(«"a = '" + text + "'"»);
                _ = RawSql.Trust(«$"a = {n} and b = {text}"»);
                _ = RawSql.Trust(«string.Format("a = {0}", text)»);
                const string Table = "users";
                _ = new[] { RawSql.Trust(text), RawSql.Trust("select * from " + Table), RawSql.Trust($"limit {n}"), RawSql.Trust("order by id " + (n > 0 ? "asc" : "desc")) };
                """
            )
            .ExpectAsync("MG0504", "'text'");

    [Fact]
    public Task A_fill_name_must_be_filled_somewhere() =>
        Shop.Calls(
                """FillContext fill = null!; fill.Set(«"CreatBy"», 1).Set(«"Total"», 1).Set("created_by", 1).Set("Editor", 1).Set(text, 1);""",
                "abstract class Audited { [TableField(Fill = FieldFill.Update)] public string? Editor { get; set; } }"
            )
            .ExpectAsync("MG0505");

    [Fact]
    public Task A_library_without_filled_entities_may_fill_anything() =>
        new Editor("""class C { void M(FillContext fill) => fill.Set("Editor", 1); }""").ExpectAsync();

    [Fact]
    public Task Only_a_delete_flag_can_be_restored() =>
        Shop.Calls(
                "users.«RestoreById»(1); await users.Query().«OnlyDeleted»().«RestoreAsync»(); orders.RestoreById(1); orders.Query().OnlyDeleted().Restore();",
                "class G<T> { int M(IBaseMapper<T, long> any) => any.RestoreById(1); }"
            )
            .ExpectAsync("MG0506");

    [Fact]
    public Task The_defaults_of_the_project_that_maps_an_entity_apply()
    {
        var entities = Build.Reference(Build.Compile("Entities", ["public record Note(long Id, bool Gone);"]));
        var mappers = Build.Reference(
            Build
                .Of(
                    """[assembly: MapperDefaults(LogicDeleteField = "Gone")] [Mapper] public partial interface INotes : IBaseMapper<Note, long>;""",
                    "Mappers",
                    entities
                )
                .Output
        );

        return new Editor("class C { int M(INotes notes) => notes.RestoreById(1); }") { References = [entities, mappers] }.ExpectAsync();
    }

    [Fact]
    public Task An_update_that_leaves_out_what_cannot_be_null_is_marked() =>
        Shop.Calls(
                """
                _ = orders.UpdateById(«new Order { Id = 1, Total = 5 }»);
                _ = await orders.UpdateByIdAsync(«new() { Id = 1 }»);
                await Db.UpdateByIdAsync(«new Tag { Id = 1, Weight = 1 }»);
                _ = orders.UpdateById(new Order { Id = 1, UserId = 2 });
                _ = orders.UpdateById(new Order { Id = 1, Total = 5 }, o => [o.Total]);
                _ = orders.UpdateAllById(new Order { Id = 1 });
                users.UpdateById(new User { Id = 1 });
                Db.UpdateById(new Tag { Id = 1, Weight = 1, Label = "a" });
                """,
                """
                [TableName] class Tag
                {
                    public long Id { get; set; }
                    public int Weight { get; set; }
                    public string Label { get; set; } = "";
                    public string Lazy { get; set; } = null!;
                    [TableField(UpdateStrategy = FieldStrategy.Never)] public int Fixed { get; set; }
                    [TableField(Fill = FieldFill.Insert)] public DateTime Made { get; set; }
                }
                """
            )
            .ExpectAsync("MG0507");

    [Fact]
    public Task The_result_of_a_versioned_update_must_be_read() =>
        Shop.Calls(
                """
                orders.«UpdateById»(order);
                await orders.«UpdateAllByIdAsync»(order).ConfigureAwait(false);
                Db.«Update»(order, new QueryWrapper<Order>());
                orders.Update().Set(o => o.Total, 1).ExpectVersion(1).«Execute»();
                _ = orders.UpdateById(order);
                if (await orders.UpdateByIdAsync(order) == 0) return;
                orders.Update().Set(o => o.Total, 1).Execute();
                users.UpdateById(new User());
                Db.UpdateById(new Strict(1, 1));
                """,
                "[TableName] record Strict(long Id, [Version(ThrowOnConflict = true)] int Version);"
            )
            .ExpectAsync("MG0508");

    [Fact]
    public Task A_type_needs_a_reader() =>
        Shop.Calls(
                """
                await db.QueryAsync<«Sale»>($"x");
                db.Query<«(int, int)»>($"x");
                users.Query().List<«Sale»>();
                _ = (db.Query<User>($"x"), db.Query<int?>($"x"), db.Query<DayOfWeek>($"x"), db.Query<Dictionary<string, object?>>($"x"), db.Query<object>($"x"), db.Query<byte[]>($"x"), users.Query().One<Row>());
                List<T> Any<T>() => db.Query<T>($"x");
                """,
                "[Projection] record Row(long Id);"
            )
            .ExpectAsync("MG0510");

    [Theory]
    [InlineData(
        """MapperContext.Create(o => o.UseSqlite("").UseSqlite("", "Two")); db.Use(«"tow"»); db.Use("two"); db.Use("default"); db.Use(text);""",
        """[DataSource(«"three"»)] interface IS { void M(); }""",
        null
    )]
    [InlineData("""db.Use(«"three"»); db.Use("two");""", "", "one, two")]
    [InlineData("""db.Use("two");""", "", null)]
    [InlineData("""db.AddSource(o => o.UseSqlite("", "one")); db.Use("two");""", "", null)]
    [InlineData("""MapperContext.Create(o => o.UseSqlite("").UseSqlite("", text)); db.Use("two");""", "", null)]
    [InlineData("""Action<MapperOptions> more = null!; MapperContext.Create(o => more(o.UseSqlite(""))); db.Use("two");""", "", null)]
    public Task A_source_name_is_checked_where_all_are_declared(string statements, string types, string? declared) =>
        (
            Shop.Calls(statements, types) with
            {
                Properties = declared is null ? [] : new() { ["MapperGenDataSources"] = declared },
            }
        ).ExpectAsync("MG0509");
}
