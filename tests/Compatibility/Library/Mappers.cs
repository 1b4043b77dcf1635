namespace Library;

public interface IRecent<T>
{
    [Select("select ${entity.columns(t)} from ${entity.live} t order by ${entity.key(t)} desc limit #{count}")]
    List<T> Recent(int count);
}

[Mapper]
public partial interface IPersonMapper : IBaseMapper<Person, long>, IRecent<Person>
{
    [Select("select id, name from person where name = #{who}", Timeout = 30)]
    ValueTask<Brief?> FindAsync([Param("who")] string name, CancellationToken cancellationToken = default);

    [Select("select name from person where id in #{ids} order by ${column}")]
    string[] Names(IEnumerable<long> ids, SqlName column);

    [Select("select id, name from person order by id")]
    IAsyncEnumerable<(long Id, string Name)> PairsAsync();

    [Select("select id, name from person"), MapKey("name")]
    Dictionary<string, Brief> ByName();

    [Select("select name from person where id = 1; select count(*) from person")]
    Task<(List<string>, List<long>)> TwoResultsAsync();

    [Select("select p.id, p.name from person p join ${Purchase.live} o on o.person_id = p.id ${ew.customSqlSegment}")]
    Task<Page<Brief>> BuyersAsync(PageRequest page, Wrapper<Person> ew);

    [Select(
        """
            select p.id, p.name, o.id as o_id, o.total as o_total
            from person p left join purchase o on o.person_id = p.id and ${Purchase.filter(o)} order by p.id, o.id
            """
    )]
    List<Buyer> WithReceipts();

    [Update("update person set ${ew.sqlSet} ${ew.customSqlSegment}"), SkipInterceptors("counter")]
    Task<bool> ChangeAsync(UpdateWrapper<Person> ew);

    [Delete("<script>delete from person <where><if test='name != null'>name = #{name}</if></where></script>")]
    int Remove(string? name);
}

[Mapper]
public partial interface IPurchaseMapper : IBaseMapper<Purchase, long>;

[Mapper]
public partial interface IDocMapper : IBaseMapper<Doc, long>;

[Mapper]
public partial interface ISeatMapper : IBaseMapper<Seat, (int Line, string Letter)>;

[Mapper]
public partial interface IBadgeMapper : IBaseMapper<Badge, Guid>;

[Mapper]
public partial interface IReportMapper
{
    Task<List<string>> SearchAsync(Search search);

    Task<Page<string>> SearchAsync(PageRequest page, Search search);

    int Change(long id, Dictionary<SqlName, object?> values);

    Task<int> AddAllAsync(List<Purchase> purchases);

    int AddNumbered(Purchase purchase);

    string Database();

    List<Person> Trees();

    Task<List<Bill>> BillsAsync();

    List<Customer> Customers();

    /// <summary>Never called. The build's warning about its column shows that the schema file has been read.</summary>
    string Misspelt();
}

[Mapper]
public partial interface IMottoMapper
{
    Task<string> WordsAsync(long id);

    Task<int> RewordAsync(long id, string words);
}

[Mapper, Cache(Seconds = 3600, Size = 10, DependsOn = ["motto"])]
public partial interface IMottoCount
{
    [Select("select count(*) from motto")]
    Task<int> CountAsync();
}
