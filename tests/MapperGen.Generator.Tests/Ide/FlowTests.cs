namespace MapperGen.Generator.Tests.Ide;

/// <summary>
/// The analyzers that follow a value through its method. Each case has calls that are marked, beside like ones that must not be.
/// </summary>
public class FlowTests
{
    private const string Projections = "[Projection] record Row(long Id, string Label); [Projection] record Loose(long Id, string? Label);";

    [Fact]
    public Task A_required_member_needs_a_column() =>
        Shop.Calls(
                """
                users.Query().Select(u => [u.Id, u.Name]).«List<Row>»();
                await users.Query().Select("id").Eq(u => u.Id, 1).«FirstAsync<Row>»();
                users.Query().«One<Row>»();
                var joined = users.Query().InnerJoin<Order>((u, o) => o.UserId == u.Id).Select((u, o) => [o.Id]);
                joined.Eq(u => u.Id, 1);
                joined.«Page<Row>»(null!);

                users.Query().Select(u => [u.Id, u.Name.As("label")]).List<Row>();
                users.Query().Select(u => u.Id).SelectSql($"name as label").List<Row>();
                users.Query().Select(u => u.Id).List<Loose>();
                var changed = users.Query().Select(u => u.Id);
                changed.Select(u => [u.Id, u.Name.As("Label")]);
                changed.List<Row>();
                """,
                Projections
            )
            .ExpectAsync("MG0526", "the required 'Label'");

    [Fact]
    public Task A_selected_column_needs_a_member() =>
        Shop.Calls(
                """
                users.Query().Select(u => [u.Id, «u.Name»]).List<Loose>();
                users.Query().Select(u => [u.Id, u.Name]).Distinct().List<Loose>();
                users.Query().List<Loose>();
                """,
                Projections
            )
            .ExpectAsync("MG0526", "no member receives 'Name'");

    [Fact]
    public Task Only_groups_by_the_key_are_entities() =>
        Shop.Calls(
                """
                users.Query().GroupBy(u => u.Name).«List»();
                users.«SelectList»(new QueryWrapper<User>().GroupBy("age"));

                users.Query().GroupBy(u => u.Name).GroupBy(u => u.Id).List();
                users.Query().GroupBy(u => u.Name).Select(u => u.Name).List();
                users.Query().GroupBy(u => u.Name).List<string>();
                users.SelectCount(new QueryWrapper<User>().GroupBy("age"));
                """
            )
            .ExpectAsync("MG0526", "group by the key");

    [Fact]
    public Task A_query_of_the_context_needs_the_columns_of_required_members() =>
        Shop.Calls(
                """db.Query<Row>($"«select» id from users"); db.Query<Row>($"select id, name as label from users"); db.Query<Row>($"select * from v");""",
                Projections
            )
            .ExpectAsync("MG0215", "Row.Label");

    [Fact]
    public Task A_query_of_the_context_needs_a_member_for_each_column() =>
        Shop.Calls("""db.Query<Loose>($"select id, «name» from users where id = {n}");""", Projections).ExpectAsync("MG0214");

    [Fact]
    public Task An_entity_that_was_partly_read_must_not_be_written_whole() =>
        Shop.Calls(
                """
                var one = await orders.Query().Select(o => [o.Id, o.Total]).FirstAsync() ?? throw new InvalidOperationException();
                one.Total = 1;
                _ = await orders.«UpdateByIdAsync»(one);
                var many = orders.SelectList(new QueryWrapper<Order>().SelectExcept(o => [o.UserId]));
                _ = orders.«UpdateBatchById»(many);
                foreach (var each in many.Take(2)) _ = orders.«InsertOrUpdate»(each);
                if (orders.Query().Select("id").One() is { } found) _ = orders.«UpdateById»(found);

                _ = orders.UpdateById(one, o => [o.Total]);
                _ = orders.UpdateById(orders.Query().Select(o => [o.Id, o.UserId]).First()!);
                _ = orders.UpdateById(orders.Query().First()!);
                var again = many[0];
                again = order;
                _ = orders.UpdateById(again);
                """
            )
            .ExpectAsync("MG0527", "writes 'UserId', which");

    [Fact]
    public Task An_entity_that_hand_written_SQL_read_in_part_must_not_be_written_whole() =>
        Shop.Calls(
                """
                var parts = IParts.Create(db);
                var one = await parts.OneAsync(1);
                _ = orders.«UpdateById»(one);
                _ = orders.«UpdateBatchById»(parts.Scripted(1));
                _ = orders.«UpdateById»(db.Query<Order>($"select id, total from orders")[0]);

                _ = orders.UpdateById(parts.Enough());
                _ = orders.UpdateById(parts.Whole());
                _ = orders.UpdateById(parts.Chosen(new QueryWrapper<Order>()));
                _ = orders.UpdateById(parts.Branching(1));
                """,
                """
                [Mapper] partial interface IParts
                {
                    [Select("select id, total from ${Order.live} o where id = #{id}")] Task<Order> OneAsync(long id);
                    [Select("<script>select id from ${Order.live} o <if test='n > 0'>where id = 1</if></script>")] List<Order> Scripted(int n);
                    [Select("select id, o.id as user_id from ${Order.live} o")] Order Enough();
                    [Select("select o.* from ${Order.live} o")] Order Whole();
                    [Select("select ${ew.sqlSelect} from ${Order.live} o ${ew.customSqlSegment}")] Order Chosen(Wrapper<Order> ew);
                    [Select("<script>select id <if test='n > 0'>, user_id</if> from ${Order.live} o</script>")] Order Branching(int n);
                }
                """
            )
            .ExpectAsync("MG0527", "writes 'UserId', which");

    [Fact]
    public Task An_update_of_all_columns_also_loses_those_that_may_be_null() =>
        Shop.Calls(
                """
                var user = users.Query().Select(u => u.Id).First()!;
                user.Name = text;
                users.UpdateById(user);
                users.«UpdateAllById»(user);
                """
            )
            .ExpectAsync("MG0527", "writes 'Age', which");

    [Fact]
    public Task A_scope_cannot_leave_an_async_method() =>
        new Editor(
            """
            record Work(IDisposable Scope);
            class C(MapperContext db)
            {
                MapperTransaction? _open;
                async Task<MapperTransaction> Returned() { await Task.Yield(); return db.«BeginTransaction»(); }
                async Task<Work> Wrapped() { var scope = db.«AllTenants»(); await Task.Yield(); return new Work(scope); }
                async Task Stored() { await Task.Yield(); _open = db.«BeginTransaction»(); }
                Task<IDisposable> Elsewhere() => Task.Run(() => db.«UsePrimary»());

                MapperTransaction Plain() => db.BeginTransaction();
                Task<MapperTransaction> NotAsync() => Task.FromResult(db.BeginTransaction());
                async Task Used() { await using var own = db.BeginTransaction(); _open = own; await own.CommitAsync(); }
                async Task Ended() { _open = db.BeginTransaction(); await _open.CommitAsync(); }
                async Task Local() { MapperTransaction Begin() => db.BeginTransaction(); await Begin().CommitAsync(); }
            }
            """
        ).ExpectAsync("MG0528");

    [Fact]
    public Task An_enum_in_a_hole_needs_one_stored_form() =>
        Shop.Calls(
                """
                db.Execute($"call p(«{DayOfWeek.Monday}», {(int)DayOfWeek.Monday}, {DateTimeKind.Utc})");
                _ = new QueryWrapper<A>().Apply($"day = {DayOfWeek.Monday}");
                _ = new QueryWrapper<B>().Apply($"day = «{DayOfWeek.Monday}»");
                """,
                """
                [TableName] record A(long Id, DayOfWeek Day);
                [TableName] record B(long Id, [TableField(Enum = EnumStorage.Name)] DayOfWeek? Day, [TableField(Enum = EnumStorage.Name)] DateTimeKind Kind);
                """
            )
            .ExpectAsync("MG0530");

    [Theory]
    [InlineData("u.Id > 1 ? u.Age > 1000 : u.Age < 10", "Column.When(u.Id > 1, u.Age > 1000).Else(u.Age < 10)")]
    [InlineData("u.Age > ((u.Id > 1) ? n : 10)", "u.Age > Column.When(u.Id > 1, n).Else(10)")]
    [InlineData("u.Id > (u.Age > 1 ? 1 : 2L)", "u.Id > Column.When<long>(u.Age > 1, 1).Else(2L)")]
    [InlineData("u.Name.Contains(u.Id > 1 ? \"a\" : \"b\")", null)]
    [InlineData("{ if (u.Id > 1) return u.Age > 1; return u.Age < 1; }", null)]
    public async Task A_choice_becomes_a_case_where_that_compiles(string body, string? expected)
    {
        var result = await Filter(body).FixAsync("MG0520");

        Assert.Equal(expected is null ? null : Filter(expected).Source, result?.Source);
    }

    [Fact]
    public async Task A_fallback_for_null_becomes_a_case() =>
        Assert.Equal(
            Filter("Column.When(u.Name != null, u.Name).Else(u.Name.Trim()) == text").Source,
            (await Filter("(u.Name ?? u.Name.Trim()) == text").FixAsync("MG0522"))!.Source
        );

    private static Editor Filter(string body) => Shop.Calls($"users.Query().Where(u => {body}).List();");
}
