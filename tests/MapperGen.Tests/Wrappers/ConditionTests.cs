namespace MapperGen.Tests.Wrappers;

public class ConditionTests
{
    private const string Everyone = "ann bob cat dan eve fay";

    [Theory, EachDatabase]
    public async Task Comparisons_mean_the_same_by_lambda_by_name_and_in_Where(Target target)
    {
        await using var people = await People.SeedAsync(target);
        int? twenty = 20;

        await ExpectAsync(
            people,
            "bob dan",
            q => q.Eq(p => p.Age, 20),
            q => q.Eq(p => p.Age, twenty),
            q => q.Eq("age", "20"),
            q => q.Where(p => p.Age == twenty),
            q => q.EqSql(p => p.Age, $"10 + {10}"),
            q => q.EqSql("age", $"20")
        );
        await ExpectAsync(
            people,
            "ann cat fay",
            q => q.Ne(p => p.Age, 20),
            q => q.Ne(p => p.Age, twenty),
            q => q.Ne("Age", 20),
            q => q.Where(p => 20 != p.Age),
            q => q.NeSql(p => p.Age, $"20"),
            q => q.NeSql("age", $"20")
        );
        await ExpectAsync(
            people,
            "cat fay",
            q => q.Gt(p => p.Age, 20),
            q => q.Gt(p => p.Age, twenty),
            q => q.Gt("AGE", 20L),
            q => q.Where(p => 20 < p.Age),
            q => q.GtSql(p => p.Age, $"20"),
            q => q.GtSql("age", $"20")
        );
        await ExpectAsync(
            people,
            "bob cat dan fay",
            q => q.Ge(p => p.Age, 20),
            q => q.Ge(p => p.Age, twenty),
            q => q.Ge("age", 20m),
            q => q.Where(p => p.Age >= twenty),
            q => q.GeSql(p => p.Age, $"20"),
            q => q.GeSql("age", $"20")
        );
        await ExpectAsync(
            people,
            "ann",
            q => q.Lt(p => p.Age, 20),
            q => q.Lt(p => p.Age, twenty),
            q => q.Lt("person.age", 20),
            q => q.Where(p => p.Age < 20),
            q => q.LtSql(p => p.Age, $"20"),
            q => q.LtSql("age", $"20")
        );
        await ExpectAsync(
            people,
            "ann bob dan",
            q => q.Le(p => p.Age, 20),
            q => q.Le(p => p.Age, twenty),
            q => q.Le("age", 20),
            q => q.Where(p => p.Age <= 20),
            q => q.LeSql(p => p.Age, $"20"),
            q => q.LeSql("age", $"20")
        );
        await ExpectAsync(
            people,
            "bob cat dan",
            q => q.Between(p => p.Age, 20, 28),
            q => q.Between(p => p.Age, twenty, 28),
            q => q.Between("age", "20", 28),
            q => q.Where(p => p.Age.Between(20, 28))
        );
        await ExpectAsync(
            people,
            "ann fay",
            q => q.NotBetween(p => p.Age, 20, 28),
            q => q.NotBetween(p => p.Age, twenty, 28),
            q => q.NotBetween("age", 20, 28)
        );
    }

    [Theory, EachDatabase]
    public async Task A_null_value_matches_no_row_and_only_explicit_tests_find_nulls(Target target)
    {
        await using var people = await People.SeedAsync(target);
        string? token = null;
        int? noAge = null;
        var noCity = new Dictionary<string, object?> { ["city"] = null };

        await ExpectAsync(
            people,
            "",
            q => q.Eq(p => p.City, token),
            q => q.Ne(p => p.Age, noAge),
            q => q.Eq("city", token),
            q => q.Where(p => p.City == token),
            q => q.Where(p => !(p.City == token)),
            q => q.Like(p => p.City, null),
            q => q.AllEq(noCity),
            q => q.In(p => p.City, [null])
        );
        await ExpectAsync(
            people,
            "eve",
            q => q.IsNull(p => p.City),
            q => q.IsNull("city"),
            q => q.Where(p => p.Age == null),
            q => q.Where(p => p.City == null),
            q => q.AllEq(noCity, nullMeansIsNull: true)
        );
        await ExpectAsync(
            people,
            "ann bob cat dan fay",
            q => q.IsNotNull(p => p.City),
            q => q.IsNotNull("age"),
            q => q.Where(p => p.City != null)
        );
    }

    [Theory, EachDatabase]
    public async Task Groups_come_out_with_exactly_their_meaning(Target target)
    {
        await using var people = await People.SeedAsync(target);

        await ExpectAsync(people, "dan", q => q.Eq(p => p.Age, 20).Eq(p => p.City, "rome"));
        await ExpectAsync(
            people,
            "bob cat dan",
            q => q.Eq(p => p.Age, 20).Or().Eq(p => p.City, "rome"),
            q => q.Or().Eq(p => p.Age, 20).Or().Or().Eq(p => p.City, "rome").Or()
        );
        await ExpectAsync(
            people,
            "bob eve",
            q => q.Eq(p => p.Name, "eve").Or(w => w.Eq(p => p.Age, 20).Eq(p => p.City, "oslo")),
            q => q.Eq(p => p.Name, "eve").Or().Eq(p => p.Age, 20).Eq(p => p.City, "oslo")
        );
        await ExpectAsync(people, "bob cat", q =>
            q.Nested(w => w.Eq(p => p.Age, 20).Eq(p => p.City, "oslo")).Or(w => w.Eq(p => p.Age, 28).Eq(p => p.City, "rome"))
        );
        await ExpectAsync(
            people,
            "ann cat eve",
            q =>
                q.Eq(p => p.Name, "eve")
                    .Or(w => w.Eq(p => p.Active, true).And(v => v.Eq(p => p.City, "oslo").Or().Eq(p => p.Level, Level.High))),
            q => q.Where(p => p.Name == "eve" || (p.Active && (p.City == "oslo" || p.Level == Level.High)))
        );
        await ExpectAsync(people, "ann cat fay", q => q.Not(w => w.Eq(p => p.Age, 20).Or().IsNull(p => p.Age)));
        await ExpectAsync(people, "bob", q => q.Eq(p => p.Active, false).Apply($"age = {20} or age = {28} -- a remark"));
    }

    [Theory, EachDatabase]
    public async Task A_skipped_condition_or_an_empty_group_vanishes_with_its_connector(Target target)
    {
        await using var people = await People.SeedAsync(target);

        await ExpectAsync(
            people,
            "dan",
            q => q.Eq(p => p.Age, 20).Or().Eq(false, p => p.Id, 1).Eq(p => p.City, "rome"),
            q => q.Eq(p => p.Age, 20).Or(w => w.Like(false, p => p.Name, "a")).Not(_ => { }).Eq(true, "city", "rome"),
            q => q.Func(w => w.Eq(p => p.Age, 20)).Or(false).Func(false, w => w.Eq(p => p.Id, 1)).Eq(p => p.City, "rome")
        );
        await ExpectAsync(people, Everyone, q =>
            q.Eq(false, "not a name", 1).OrderByDesc(false, p => p.Id).Limit(false, 1).Search(" ", p => [p.Name])
        );
    }

    [Theory, EachDatabase]
    public async Task Like_takes_text_and_LikePattern_takes_wildcards(Target target)
    {
        await using var people = await People.EmptyAsync(target);
        foreach (var name in new[] { "5%", "55", "a_b", "axb", "x!y", "x\\y", "[a]" })
        {
            await people.Mapper.InsertAsync(new Person { Name = name, City = name == "55" ? "a_c" : null });
        }

        await ExpectAsync(
            people,
            "5%",
            q => q.Like(p => p.Name, "5%"),
            q => q.Like("name", "%"),
            q => q.LikeLeft(p => p.Name, "%"),
            q => q.LikeLeft("name", "%"),
            q => q.Where(p => p.Name.EndsWith("%"))
        );
        await ExpectAsync(
            people,
            "a_b",
            q => q.LikeRight(p => p.Name, "a_"),
            q => q.LikeRight("name", "a_"),
            q => q.Where(p => p.Name.Contains("_"))
        );
        await ExpectAsync(
            people,
            "a_b axb",
            q => q.LikePattern(p => p.Name, "a_b"),
            q => q.LikePattern("name", "a%"),
            q => q.Where(p => p.Name.StartsWith("a"))
        );
        await ExpectAsync(people, "x!y x\\y [a]", q => q.Like(p => p.Name, "!").Or().Like(p => p.Name, "\\").Or().Like(p => p.Name, "[a]"));
        await ExpectAsync(
            people,
            "[a]",
            q =>
                q.NotLike(p => p.Name, "5")
                    .NotLikeLeft(p => p.Name, "b")
                    .NotLikeRight(p => p.Name, "x!")
                    .NotLikePattern(p => p.Name, "x_y"),
            q => q.NotLike("name", "5").NotLikeLeft("name", "b").NotLikeRight("name", "x!").NotLikePattern("name", "x_y")
        );
        await ExpectAsync(people, "55 a_b", q => q.Search("a_", p => [p.Name, p.City]), q => q.Search("a_", "name", "city"));
    }

    [Theory, EachDatabase]
    public async Task In_takes_lists_subqueries_and_nothing(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var (ages, none) = (new List<int?> { 18, 28, null }, Array.Empty<long>());
        var dear = new QueryWrapper<Purchase>().Gt(o => o.Total, 8m);

        await ExpectAsync(
            people,
            "ann cat",
            q => q.In(p => p.Id, [1, 3]),
            q => q.In(p => p.Age, ages),
            q => q.In("age", ["18", "28"]),
            q => q.Where(p => p.Name.In(["ann", "cat"])),
            q => q.InSql(p => p.Id, $"select person_id from purchase where id <> {3}"),
            q => q.InSql("id", $"1, {3}"),
            q => q.Apply($"age in {ages}"),
            q => q.Exists($"select 1 from purchase o where o.person_id = person.id and o.id <> {3}"),
            q => q.Exists<Purchase>((p, o) => o.PersonId == p.Id)
        );
        await ExpectAsync(
            people,
            "bob dan eve fay",
            q => q.NotIn(p => p.Id, [1, 3]),
            q => q.NotIn("id", [1, 3]),
            q => q.NotInSql(p => p.Id, $"1, 3"),
            q => q.NotInSql("id", $"1, 3"),
            q => q.NotExists($"select 1 from purchase o where o.person_id = person.id and o.id <> 3"),
            q => q.NotExists<Purchase>((p, o) => o.PersonId == p.Id),
            q => q.NotIn(p => p.Id, new QueryWrapper<Purchase>(), o => o.PersonId)
        );
        await ExpectAsync(
            people,
            "ann",
            q => q.In(p => p.Id, dear, o => o.PersonId),
            q => q.In(p => p.Id, new QueryWrapper<Purchase>().OrderByDesc(o => o.Total).Limit(1), o => o.PersonId)
        );
        await ExpectAsync(people, "ann bob cat", q => q.Exists<Person>((boss, staff) => staff.BossId == boss.Id));
        await ExpectAsync(people, "", q => q.In(p => p.Id, none), q => q.NotIn(p => p.Age, ages));
        await ExpectAsync(people, Everyone, q => q.NotIn(p => p.Age, Array.Empty<int>()));
    }

    [Theory, EachDatabase(Target.Standard)]
    public async Task In_takes_a_hundred_thousand_values(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var ids = Enumerable.Range(3, 100_000).Select(id => (long)id).ToList();
        var names = ids.ConvertAll(id => id == 7 ? "ann" : $"o'\"\\{id}");

        await ExpectAsync(people, "cat dan eve fay", q => q.In(p => p.Id, ids), q => q.Apply($"id in {ids}"));
        await ExpectAsync(people, "ann", q => q.In(p => p.Name, names), q => q.NotIn(p => p.Id, ids.Append(2)));
        Assert.Equal(4, await people.Mapper.DeleteByIdsAsync(ids));
    }

    [Theory, EachDatabase]
    public async Task Where_has_arithmetic_text_and_column_operators(Target target)
    {
        await using var people = await People.SeedAsync(target);

        await ExpectAsync(
            people,
            "ann",
            q => q.Where(p => p.Age < p.Score),
            q => q.Where(p => p.Age / 10 == 1),
            q => q.Where(p => (p.Age * 2) + 14 == p.Score),
            q => q.Where(p => 100 - p.Age - p.Score == 32)
        );
        await ExpectAsync(
            people,
            "fay",
            q => q.Where(p => p.Age % 2 == 1),
            q => q.Where(p => p.City.Length > 4),
            q => q.Where(p => p.Age.ToDouble() / 2 == 17.5),
            q => q.Where(p => p.Age.ToDecimal() * 0.1m == 3.5m)
        );
        await ExpectAsync(
            people,
            "cat",
            q => q.Where(p => p.Name + p.City == "catrome"),
            q => q.Where(p => p.Name.ToUpper().Concat(" ").Trim().ToLower() == "cat"),
            q => q.Where(p => p.Id + 25 == p.Age.ToInt64())
        );
    }

    [Theory, EachDatabase]
    public async Task An_entity_or_a_dictionary_can_be_the_condition(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var values = new Dictionary<string, object?>
        {
            ["age"] = 20,
            ["score"] = -1,
            ["active"] = true,
        };

        Assert.Equal(
            "ann fay",
            People.NamesOf(
                await people.Mapper.SelectListAsync(
                    new QueryWrapper<Person>(new Person { City = "os", Active = true }).OrderByAsc(p => p.Id)
                )
            )
        );
        await ExpectAsync(
            people,
            "dan",
            q => q.Entity(new Person { Age = 20, Active = true }).Eq(p => p.Id, 4).Or().Eq(p => p.Id, 1),
            q => q.AllEq((name, _) => name != "score", values)
        );
    }

    [Theory, EachDatabase]
    public async Task A_wrapper_can_be_run_again_copied_and_extended(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var adults = people.Mapper.Query().AgedAtLeast(20);
        var before = adults.TargetSql;

        await adults.PageAsync(new PageRequest(1, 1, "-name"));
        await adults.FirstAsync();

        Assert.Equal(2, await adults.Clone().Eq(p => p.City, "rome").CountAsync());
        Assert.Equal(4, await adults.CountAsync());
        Assert.Equal(["(\"age\" >= ?)", "(\"age\" >= ?)"], [before, adults.TargetSql]);
        Assert.Equal(
            (true, true, true),
            (adults.NonEmptyOfNormal, adults.EmptyOfEntity, new UpdateWrapper<Person>(new Person()).NonEmptyOfWhere)
        );
    }

    private static Task ExpectAsync(People people, string names, params Func<QueryChain<Person>, QueryChain<Person>>[] queries) =>
        Assert.AllAsync(queries, async query => Assert.Equal(names, await people.NamesAsync(query)));
}

internal static class OwnOperators
{
    public static TSelf AgedAtLeast<TSelf>(this ConditionWrapper<Person, TSelf> wrapper, int age)
        where TSelf : ConditionWrapper<Person, TSelf> => wrapper.Ge(p => p.Age, age);
}
