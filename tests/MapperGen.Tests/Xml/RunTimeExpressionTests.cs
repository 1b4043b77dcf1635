namespace MapperGen.Tests.Xml;

[Mapper]
public partial interface IRunTimeExpressions
{
    [Select("<script>select <choose><when test='value'>1</when><otherwise>0</otherwise></choose></script>")]
    bool IsTrue(object? value);

    [Select("<script>select <choose><when test='!value'>0</when><otherwise>1</otherwise></choose></script>")]
    bool IsTrueAsOperand(object? value);

    [Select(
        "<script>select <choose><when test='left gt right'>1</when><when test='left lt right'>-1</when><otherwise>0</otherwise></choose></script>"
    )]
    int Compare(object? left, object? right);

    [Select("<script><bind name='total' value='left + right'/>select #{total}</script>")]
    decimal Add(object? left, object? right);

    [Select("<script><bind name='total' value='left + right'/>select #{total}</script>")]
    string Join(object? left, object? right);

    [Select("<script><bind name='product' value='left * right'/>select #{product}</script>")]
    decimal Multiply(object? left, object? right);

    [Select("<script><bind name='found' value='value.size'/>select #{found}</script>")]
    int? Size(object? value);

    [Select("<script>select <choose><when test='value.isEmpty'>1</when><otherwise>0</otherwise></choose></script>")]
    bool IsEmpty(object? value);

    [Select("<script><bind name='found' value='owner[key]'/>select #{found}</script>")]
    string? Item(object? owner, object? key);

    [Select("<script><bind name='found' value='limits.age'/>select #{found}</script>")]
    int? AgeLimit(Dictionary<string, int>? limits);

    [Select(
        "<script>select ''<foreach collection='text.split(pattern)' item='piece' nullable='true'> || '[' || #{piece} || ']'</foreach></script>"
    )]
    string Split(string? text, string pattern);

    [Select("<script>select name from person <if test='ew.sqlSegment != \"\"'>${ew.customSqlSegment}</if></script>")]
    List<string> Names(Wrapper<Person> ew);
}

/// <summary>Expressions over values whose types are known only at run time.</summary>
public sealed class RunTimeExpressionTests : IDisposable
{
    private readonly MapperContext _db = MapperContext.Create(options => options.UseSqlite("Data Source=:memory:"));

    private IRunTimeExpressions Mapper => IRunTimeExpressions.Create(_db);

    [Theory]
    [InlineData(null, false)]
    [InlineData(false, false)]
    [InlineData(0, false)]
    [InlineData(0.0, false)]
    [InlineData(true, true)]
    [InlineData(-1, true)]
    [InlineData("", true)]
    [InlineData("0", true)]
    [InlineData("false", true)]
    public void A_whole_test_fails_only_for_null_false_and_zero(object? value, bool expected) =>
        Assert.Equal(expected, Mapper.IsTrue(value));

    [Theory]
    [InlineData("TRUE", true)]
    [InlineData("yes", false)]
    [InlineData("1", false)]
    public void Text_as_an_operand_is_true_only_if_it_says_so(string value, bool expected) =>
        Assert.Equal(expected, Mapper.IsTrueAsOperand(value));

    [Theory]
    [InlineData(10, 9.5, 1)]
    [InlineData(3, 3L, 0)]
    [InlineData("10", 9, 1)]
    [InlineData("10", "9", -1)]
    [InlineData('a', "B", 1)]
    public void Values_are_ordered_as_numbers_unless_both_are_text(object left, object right, int expected) =>
        Assert.Equal(expected, Mapper.Compare(left, right));

    [Theory]
    [InlineData(null, 0, 0)]
    [InlineData(null, -1, 1)]
    [InlineData(null, "a", -1)]
    [InlineData("a", null, 1)]
    public void Null_is_ordered_as_zero_or_before_what_is_no_number(object? left, object? right, int expected) =>
        Assert.Equal(expected, Mapper.Compare(left, right));

    [Fact]
    public void Dates_are_ordered_by_time() => Assert.Equal(-1, Mapper.Compare(new DateOnly(2030, 9, 1), new DateOnly(2030, 10, 1)));

    [Fact]
    public void Values_of_different_kinds_cannot_be_ordered()
    {
        var error = Assert.Throws<ArgumentException>(() => Mapper.Compare(new DateOnly(2030, 1, 1), 5));

        Assert.Contains("cannot order a System.DateOnly against a System.Int32", error.Message);
    }

    [Theory]
    [InlineData(1, 2L, 3)]
    [InlineData(null, 2, 2)]
    public void Plus_adds_numbers_of_any_type(object? left, object? right, int expected) => Assert.Equal(expected, Mapper.Add(left, right));

    [Theory]
    [InlineData("1", 2, "12")]
    [InlineData(1, 'a', "1a")]
    [InlineData("a", null, "anull")]
    public void Plus_joins_if_either_side_is_text(object? left, object? right, string expected) =>
        Assert.Equal(expected, Mapper.Join(left, right));

    [Fact]
    public void Arithmetic_reads_a_number_from_text() => Assert.Equal(7.5m, Mapper.Multiply("2.5", 3));

    [Fact]
    public void Arithmetic_refuses_what_is_no_number() =>
        Assert.Contains("cannot compute with a System.String", Assert.Throws<ArgumentException>(() => Mapper.Multiply("two", 3)).Message);

    [Fact]
    public void Text_collections_and_sequences_have_a_size()
    {
        object?[] values = ["four", new List<int> { 1, 2 }, new HashSet<int> { 1, 2, 3 }, null];

        Assert.Equal([4, 2, 3, null], values.Select(Mapper.Size));
    }

    [Fact]
    public void A_collection_tells_whether_it_is_empty() =>
        Assert.Equal((true, false), (Mapper.IsEmpty(new List<int>()), Mapper.IsEmpty(new List<int> { 0 })));

    [Fact]
    public void A_list_is_read_by_position() => Assert.Equal("b", Mapper.Item(new List<string> { "a", "b" }, 1));

    [Theory]
    [InlineData("city", "oslo")]
    [InlineData("town", null)]
    [InlineData(null, null)]
    public void Any_dictionary_is_read_by_key(string? key, string? expected)
    {
        IDictionary<string, object?> expando = new System.Dynamic.ExpandoObject();
        expando["city"] = "oslo";

        Assert.Equal(expected, Mapper.Item(expando, key));
        Assert.Equal(expected, Mapper.Item(new Dictionary<string, string> { ["city"] = "oslo" }, key));
    }

    [Fact]
    public void A_member_of_a_class_that_is_held_as_an_object_is_refused() =>
        Assert.Contains("Declare its type", Assert.Throws<ArgumentException>(() => Mapper.Item(new Person(), "Name")).Message);

    [Fact]
    public void A_missing_key_among_numbers_gives_null_and_not_zero() =>
        Assert.Equal([0, null, null], [Mapper.AgeLimit(new() { ["age"] = 0 }), Mapper.AgeLimit([]), Mapper.AgeLimit(null)]);

    [Theory]
    [InlineData("a,b", ",", "[a][b]")]
    [InlineData(",a,,b,,", ",", "[][a][][b]")]
    [InlineData("a1b22c", "([0-9])+", "[a][b][c]")]
    [InlineData("abc", "", "[a][b][c]")]
    [InlineData("OneTwo", "(?=[A-Z])", "[One][Two]")]
    [InlineData(",,", ",", "")]
    [InlineData("", ",", "[]")]
    [InlineData(null, ",", "")]
    public void Text_splits_as_in_Java(string? text, string pattern, string expected) =>
        Assert.Equal(expected, Mapper.Split(text, pattern));

    [Fact]
    public async Task A_wrapper_with_only_an_order_has_a_segment()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        var names = IRunTimeExpressions.Create(people.Context).Names(new QueryWrapper<Person>().OrderByDesc(p => p.Id));

        Assert.Equal("fay eve dan cat bob ann", string.Join(' ', names));
    }

    public void Dispose() => _db.Dispose();
}
