namespace MapperGen.Tests.HandWritten;

public record Brief(long Id, string? Name);

public record Criteria(string? City, Criteria? Inner = null);

public enum SortColumn
{
    Name,
    Id,
}

[Mapper]
public partial interface IPersonSql : IBaseMapper<Person, long>
{
    [Select("select id, name from person where name = #{name,jdbcType=VARCHAR}")]
    Task<Brief?> FindAsync(string name, CancellationToken ct = default);

    [Select("select age from person where id = #{who}")]
    int AgeOf([Param("who")] long id);

    [Select("select name from person where city_name = #{criteria.Inner.City} or city_name = #{criteria.city} order by id")]
    ValueTask<string[]> InCitiesAsync(Criteria criteria, CancellationToken ct = default);

    [Select("select name from person where id in #{ids} and id not in #{except} order by id")]
    Task<IReadOnlyList<string>> AmongAsync(IEnumerable<long>? ids, long[] except);

    [Select("select name from person where (#{city} is null or city_name = #{city}) and (#{age} is null or age = #{age}) order by id")]
    List<string> Optional(string? city, int? age);

    [Select("select name, '#{not} a ${placeholder}' as note from person -- nor #{this}\n where id = #{id}")]
    Dictionary<string, object?> AsDictionary(object id);

    [Select("select ${entity.columns} from ${entity.table} where ${entity.key} > #{after} order by 1")]
    IAsyncEnumerable<Person> StreamAsync(long after, CancellationToken ct = default);

    [Select("select name from ${table} where id > 3-${offset} order by ${column} ${direction}")]
    List<string> Spliced(SqlName table, int offset, SortColumn column, object direction);

    [Select("select id, name as Name from person order by ${orders}, id")]
    List<Brief> Sorted(IEnumerable<PageOrder> orders);

    [Insert("insert into person (name, age, active) values (#{Name}, #{Age}, #{Active})")]
    Task<bool> AddAsync(Person person);

    [Insert("insert into person (name, active) values (#{name}, #{active}) returning id")]
    Task<long> AddReturningAsync(string name, bool active);

    [Update("update person set score = #{score} where id = 1; update person set score = #{score} where age = 20")]
    long ScoreThree(int score);

    [Update("update person set ${ew.sqlSet} ${ew.customSqlSegment}")]
    Task<int> ChangeAsync(UpdateWrapper<Person> ew);

    [Update("update person set ${ew.sqlSet} where id > #{after}")]
    int ChangeAfter(UpdateWrapper<Person> ew, long after);

    [Delete("delete from person where age > 0 and ${ew.sqlSegment}")]
    void Remove(Wrapper<Person>? ew);

    [Select("${ew.sqlFirst} select ${ew.sqlSelect} from person p ${ew.customSqlSegment} ${ew.sqlComment}")]
    Task<List<Person>> AnyShapeAsync(Wrapper<Person>? ew);

    [Select(
        "select p.id, p.name from person p join ${Purchase.live} o on o.person_id = p.id and ${bought.sqlSegment} where ${who.targetSql}"
    )]
    Task<Page<Brief>> BuyersAsync(PageRequest page, Wrapper<Person> who, Wrapper<Purchase> bought);

    [Select("select count(*) from purchase o where ${Purchase.filter(o)}")]
    long LivePurchases();

    [Select("select id, name from person order by id")]
    Task<List<Brief>> PlainListAsync(PageRequest? page);

    [Select("select id, name from person where id > #{page.Size} order by id", Count = "select 1000 + #{page.Size}")]
    Task<Page<Brief>> OwnCountAsync(PageRequest? page);

    [Select(
        "select p.id, p.name from person p left join person b on b.id = p.boss_id left join person c on c.id = b.boss_id ${ew.customSqlSegment}",
        CountWithoutLeftJoins = true
    )]
    Task<Page<Brief>> WithBossesAsync(PageRequest page, Wrapper<Person> ew);

    [Select("select id, name from person where id > #{after} order by case when name = #{first} then 0 else 1 end, id")]
    Page<Brief> FavouriteFirst(PageRequest page, long after, string first);

    [Select("${sql}")]
    Task<Page<Dictionary<string, object?>>> PageOfAsync(RawSql sql, PageRequest page);

    [Select("${sql}")]
    Task<Page<Brief>> BriefsOfAsync(RawSql sql, PageRequest page);

    [Select("${sql}", Timeout = 1)]
    Task<object?> WithinASecondAsync(RawSql sql);

    [Select("${sql}")]
    long? One(RawSql sql, CancellationToken ct = default);
}
