namespace MapperGen.Tests.Routing;

/// <summary>Which conditions confine a query to a shard. Region 2 is on site two and region 3 on site three; any other query goes to site one.</summary>
public class ShardConditionTests
{
    [Fact]
    public async Task One_term_of_an_AND_chooses_the_shard() =>
        Assert.Equal("two", await SiteOfAsync(query => query.IsNotNull(n => n.Site).Eq(n => n.Region, 2)));

    [Fact]
    public async Task An_OR_chooses_the_shard_that_all_its_terms_name() =>
        Assert.Equal("two", await SiteOfAsync(query => query.Where(n => n.Region == 2 || (n.Region == 2 && n.Id > 5))));

    [Fact]
    public async Task An_OR_with_a_free_term_chooses_no_shard() =>
        Assert.Equal("one", await SiteOfAsync(query => query.Where(n => n.Region == 2 || n.Id == 1)));

    [Fact]
    public async Task An_OR_across_two_shards_is_refused()
    {
        var error = await Assert.ThrowsAsync<DataSourceException>(() =>
            SiteOfAsync(query => query.Where(n => n.Region == 2 || n.Region == 3))
        );

        Assert.Contains("'two' and 'three'", error.Message);
    }

    [Fact]
    public async Task A_negated_key_chooses_no_shard() =>
        Assert.Equal("one", await SiteOfAsync(query => query.Not(inner => inner.Eq(n => n.Region, 2))));

    [Fact]
    public async Task The_conditions_of_another_wrapper_choose_the_shard()
    {
        var third = new QueryWrapper<Note>().Eq(n => n.Region, 3);

        Assert.Equal("three", await SiteOfAsync(query => query.And(_ => third)));
    }

    private static async Task<string?> SiteOfAsync(Func<QueryChain<Note>, QueryChain<Note>> query)
    {
        await using var sites = await Sites.CreateAsync(Target.Sqlite, Target.Sqlite, Target.Sqlite);
        await sites["one"].RunAsync("update note set region = 1");
        await sites["two"].RunAsync("update note set region = 2");
        await sites["three"].RunAsync("update note set region = 3");
        await using var db = sites.NewContext(options =>
            options.UseRouter(request =>
                request.ShardKey switch
                {
                    2 => "two",
                    3 => "three",
                    _ => null,
                }
            )
        );

        return Assert.Single(await query(INotes.Create(db).Query()).ListAsync()).Site;
    }
}
