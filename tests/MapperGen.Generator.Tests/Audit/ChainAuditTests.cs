using System.Reflection;
using MapperGen.Generator.Tests.Ide;

namespace MapperGen.Generator.Tests.Audit;

/// <summary>
/// A verdict on each call of a chain whose result is dropped. An operator that returns its own wrapper has changed it, and needs
/// none.
/// </summary>
public class ChainAuditTests
{
    private const string Query = "var q = users.Query(); ";

    /// <summary>These have done their work when they return, like any method that runs a statement.</summary>
    private static readonly string[] Running =
    [
        "List",
        "One",
        "First",
        "Page",
        "Seek",
        "Count",
        "Any",
        "Sum",
        "Avg",
        "Min",
        "Max",
        "Delete",
        "Purge",
        "Restore",
        "Execute",
    ];

    private static readonly (string Method, string Code, string Id)[] Dropped =
    [
        ("InnerJoin", "q.«InnerJoin<Order>»((u, o) => o.UserId == u.Id).Where((u, o) => o.Id > 1); q.Delete();", "MG0524"),
        ("InnerJoin", "q?.Eq(u => u.Id, 1).«InnerJoin<Order>»((u, o) => o.UserId == u.Id);", "MG0524"),
        ("InnerJoin", "q.And(w => w.«InnerJoin<Order>»((u, o) => o.UserId == u.Id)).Delete();", "MG0524"),
        ("InnerJoin", "_ = q.«InnerJoin<Order>»((u, o) => o.UserId == u.Id);", "MG0525"),
        ("InnerJoin", "var joined = q.«InnerJoin<Order>»((u, o) => o.UserId == u.Id); q.Delete();", "MG0525"),
        ("InnerJoin", "var joined = q.InnerJoin<Order>((u, o) => o.UserId == u.Id); joined.Where((u, o) => o.Id > 1); joined.List();", ""),
        ("LeftJoin", "q.InnerJoin<Order>((u, o) => o.UserId == u.Id).«LeftJoin<User>»((u, o, b) => b.Id == u.Id);", "MG0524"),
        ("LeftJoin", "Action mayThrow = () => q.«LeftJoin<Order>»(null!);", "MG0525"),
        ("Clone", "q.«Clone»().Eq(u => u.Id, 1);", "MG0524"),
        ("Clone", "q.Clone().Func(copy => copy.Delete());", ""),
        ("Stream", "q.«Stream»();", "MG0525"),
        ("Stream", "q.«StreamAsync»();", "MG0525"),
        ("", "users.«Update»().Set(u => u.Age, 1).Eq(u => u.Id, 1);", "MG0524"),
        ("", "try { users.«Update»().Set(text, 1); } catch (ArgumentException) { }", "MG0525"),
        ("", "db.Transact(() => { users.«Update»().Set(u => u.Age, 1); q.Delete(); });", "MG0524"),
        ("", "users.«Query»().Eq(u => u.Id, 1);", "MG0525"),
        ("", "«new QueryWrapper<User>()».Eq(u => u.Id, 1);", "MG0525"),
        ("", "q.Eq(u => u.Id, 1).OrderByAsc(u => u.Id); q.List(); users.Update().Set(u => u.Age, 1).AllRows().Execute();", ""),
        ("", "text = $\"{«q»}\" + «q».ToString() + q.TargetSql;", "MG0523"),
        ("", "q.In(\"name\", «text»).In(\"name\", [text]).In(u => u.Name, [text]);", "MG0523"),
    ];

    public static TheoryData<string, string> Rows() => [.. Dropped.Select(row => (row.Code, row.Id))];

    [Theory, MemberData(nameof(Rows))]
    public Task A_dropped_result_gets_its_verdict(string code, string id) => Shop.Calls(Query + code).ExpectAsync(id);

    [Fact]
    public void Every_method_and_operator_of_a_chain_has_a_verdict()
    {
        var names = typeof(Wrapper<>)
            .Assembly.GetExportedTypes()
            .Where(IsWrapper)
            .SelectMany(type =>
                type.GetMethods(BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly)
            )
            .Where(method => !method.Name.StartsWith("get_", StringComparison.Ordinal))
            .Where(method => method.Name == "Clone" || !ReturnsItself(method))
            .Select(method => method.Name.Replace("Async", ""));

        Assert.Equal(Running.Concat(Dropped.Select(row => row.Method)).Except([""]).Order(), names.Distinct().Order());
    }

    private static bool IsWrapper(Type? type) => type is not null && (type.Name == typeof(Wrapper<>).Name || IsWrapper(type.BaseType));

    private static bool ReturnsItself(MethodInfo method) =>
        !method.IsStatic && (method.ReturnType.Name == "TSelf" || method.ReturnType == method.DeclaringType);
}
