using System.Reflection;

namespace MapperGen.Tests.Values;

public class ValueTests
{
    private static readonly PropertyInfo[] Members = [.. typeof(Sample).GetProperties().Where(member => member.Name != "Id")];

    [Theory, EachDatabase]
    public async Task Every_type_comes_back_as_it_went_in(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Sample.Schema);
        var (mapper, rows) = await FillAsync(db);

        foreach (var row in rows)
        {
            var read = await mapper.SelectByIdAsync(row.Id);
            Assert.All(Members, member => Assert.Equal(member.GetValue(row), member.GetValue(read)));
        }

        await mapper.UpdateAllByIdAsync(new Sample { Id = 1 });
        Assert.Equal(new Sample { Id = 1 }, await mapper.SelectByIdAsync(1));
    }

    [Theory, EachDatabase]
    public async Task Every_type_compares_sorts_and_seeks_by_its_value(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Sample.Schema);
        var (mapper, all) = await FillAsync(db);

        await Assert.AllAsync(Members, async member =>
        {
            var (name, rows) = (member.Name, all.Where(row => member.GetValue(row) is not null).ToList());
            var (ids, least, most) = (rows.ConvertAll(row => row.Id), member.GetValue(rows[0]), member.GetValue(rows[^1]));
            Task<List<long>> IdsAsync(QueryChain<Sample> query) => query.OrderByAsc(name).Select(s => s.Id).ListAsync<long>();

            Assert.Equal(ids, await IdsAsync(mapper.Query().Between(name, least, most)));
            Assert.Equal(ids[1..], await IdsAsync(mapper.Query().Gt(name, least)));
            Assert.Equal(ids[^1..], await IdsAsync(mapper.Query().In(name, [most])));
            Assert.Equal(
                ids,
                await IdsAsync(mapper.Query().In(name, Enumerable.Range(0, 300).Select(index => member.GetValue(rows[index % rows.Count]))))
            );

            string? cursor = null;
            foreach (var row in rows)
            {
                Assert.Equal([row.Id], await IdsAsync(mapper.Query().Eq(name, member.GetValue(row))));
                var page = await mapper.Query().IsNotNull(name).OrderByAsc(name).SeekAsync(cursor, 1);
                Assert.Equal(row.Id, page.Records[0].Id);
                cursor = page.Next;
            }
        });
    }

    [Theory, EachDatabase(Target.Standard)]
    public async Task Aggregates_and_arithmetic_are_exact(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Sample.Schema);
        var (mapper, rows) = await FillAsync(db);

        Assert.Equal(rows.Sum(row => row.Amount), await mapper.Query().SumAsync(s => s.Amount));
        Assert.Equal(rows[2].Amount, await mapper.Query().MaxAsync(s => s.Amount));
        Assert.Equal(rows[0].Instant, await mapper.Query().MinAsync(s => s.Instant));
        Assert.Equal(rows[2].Span, await mapper.Query().MaxAsync(s => s.Span));
        Assert.Equal(
            (rows[2].Uuid, true, rows[2].Price),
            (
                await mapper.Query().MaxAsync(s => s.Uuid),
                await mapper.Query().MaxAsync(s => s.Flag),
                await mapper.Query().MaxAsync(s => s.Price)
            )
        );

        await mapper.Update().SetIncrBy(s => s.Amount, 0.00000001m).AllRows().ExecuteAsync();
        Assert.Equal(12345678901234567890.12345679m, (await mapper.SelectByIdAsync(rows[2].Id))!.Amount);
    }

    [Theory, EachDatabase]
    public async Task A_converter_applies_on_every_path(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Sample.Schema);
        var (mapper, rows) = await FillAsync(db);
        var top = rows[2];

        Assert.Equal(
            1,
            await mapper
                .Query()
                .Eq(s => s.Price, new Money(1000))
                .In(s => s.Price, [new Money(1000)])
                .Where(s => s.Agreed && s.Price > new Money(9))
                .Eq("agreed", "true")
                .CountAsync()
        );
        Assert.Equal(top.Id, await mapper.FindAsync(9.5m, [new(1000), new(9)], agreed: true, top.Moment!.Value, top.Uuid!.Value));
        Assert.Equal(new Money(1000), await mapper.DearestAsync());

        await mapper.Update().Set(s => s.Price, new Money(7)).Set(s => s.Agreed, true).Where(s => !s.Agreed).ExecuteAsync();
        Assert.Equal(["7|Y"], await db.RowsAsync($"select price, agreed from sample where id = {rows[0].Id}"));
    }

    [Theory, EachDatabase]
    public async Task Hand_written_inserts_store_what_built_in_ones_do(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Sample.Schema);
        var (mapper, top) = (ISampleMapper.Create(db.Context), Sample.Ascending()[2]);

        await mapper.AddAsync(top);
        await mapper.AddAsync(new Sample());

        Assert.Equal(
            [
                new()
                {
                    Id = 1,
                    Amount = top.Amount,
                    Price = top.Price,
                    Instant = top.Instant,
                    Level = top.Level,
                },
                new() { Id = 2 },
            ],
            await mapper.Query().OrderByAsc(s => s.Id).ListAsync()
        );
    }

    [Theory, EachDatabase]
    public async Task An_enum_binds_alike_as_a_literal_a_variable_and_text(Target target)
    {
        await using var people = await People.SeedAsync(target);
        Level? variable = Level.High;

        Assert.Equal(
            "bob cat",
            await people.NamesAsync(q =>
                q.Eq(p => p.Level, Level.High).Where(p => p.Level == variable).Eq("level", "high").Apply($"level = {variable}")
            )
        );
    }

    [Theory, EachDatabase]
    public async Task A_DateTime_keeps_its_digits_whatever_its_kind(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Sample.Schema);
        var mapper = ISampleMapper.Create(db.Context);

        foreach (var kind in Enum.GetValues<DateTimeKind>())
        {
            var row = new Sample { Moment = new DateTime(2024, 6, 1, 12, 0, 0, kind) };
            await mapper.InsertAsync(row);
            Assert.Equal(row.Moment, (await mapper.Query().Eq(s => s.Id, row.Id).Eq(s => s.Moment, row.Moment).OneAsync())!.Moment);
        }
    }

    [Theory, EachDatabase]
    public async Task A_value_that_would_not_come_back_is_not_stored(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Sample.Schema);
        var mapper = ISampleMapper.Create(db.Context);
        Sample[] unfit = target switch
        {
            Target.Sqlite => [new() { U64 = ulong.MaxValue }, new() { F64 = double.NaN }],
            Target.MariaDb or Target.SqlServer => [new() { Span = TimeSpan.FromDays(100) }, new() { F32 = float.PositiveInfinity }],
            _ => [],
        };

        foreach (
            var row in unfit.Append(new() { Level = (Level)3 }).Append(new() { Days = (Days)2 }).Append(new() { Words = "half \uD83D" })
        )
        {
            await Assert.ThrowsAsync<MappingException>(() => mapper.InsertAsync(row));
        }

        Assert.Equal(0, await mapper.SelectCountAsync());
    }

    [Theory, EachDatabase]
    public async Task A_value_that_does_not_fit_its_member_names_statement_column_and_member(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(
            target,
            Sample.Schema + "; insert into sample (level) values (3); insert into sample (u8) values (256)"
        );
        var mapper = ISampleMapper.Create(db.Context);

        Assert.Matches(
            "ISampleMapper.SelectById: column 'level'.*Sample.Level.*value 3",
            (await Assert.ThrowsAsync<MappingException>(() => mapper.SelectByIdAsync(1))).Message
        );
        Assert.Matches("column 'u8'.*Sample.U8", (await Assert.ThrowsAsync<MappingException>(() => mapper.SelectByIdAsync(2))).Message);
        Assert.Matches(
            "'active' is NULL.*Person.Active",
            (await Assert.ThrowsAsync<MappingException>(() => db.Context.QueryAsync<Person>($"select flag as active from sample"))).Message
        );
        await Assert.ThrowsAsync<MappingException>(() => db.Context.QueryAsync<int>($"select 1.5"));
        Assert.DoesNotContain(
            "abc",
            (await Assert.ThrowsAsync<MappingException>(() => db.Context.QueryAsync<int>($"select 'abc' as word"))).Message
        );
        Assert.Equal(
            (2m, 2.0, true),
            (db.Context.Query<decimal>($"select 2")[0], db.Context.Query<double>($"select 2")[0], db.Context.Query<bool>($"select 2")[0])
        );
    }

    // Stored in descending order, so that key order cannot pass for value order.
    private static async Task<(ISampleMapper Mapper, Sample[] Rows)> FillAsync(TestDatabase db)
    {
        var (mapper, rows) = (ISampleMapper.Create(db.Context), Sample.Ascending());
        rows[0].Span = db.Target == Target.SqlServer ? TimeSpan.Zero : rows[0].Span;
        rows[2].Span = db.Target == Target.SqlServer ? new TimeSpan(23, 59, 59) : rows[2].Span;
        foreach (var row in rows.Reverse())
        {
            await mapper.InsertAsync(row);
        }

        return (mapper, rows);
    }
}
