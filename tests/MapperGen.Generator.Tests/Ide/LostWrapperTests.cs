namespace MapperGen.Generator.Tests.Ide;

/// <summary>New wrappers that nothing runs. Each case has calls that are marked, beside like ones that must not be.</summary>
public class LostWrapperTests
{
    private const string Filters = """
        static class Filters
        {
            static QueryChain<User>? _kept;
            public static QueryWrapper<User> Young() => new QueryWrapper<User>().Lt(u => u.Age, 20);
            public static object WithOrders(QueryChain<User> q) => q.InnerJoin<Order>((u, o) => o.UserId == u.Id);
            public static QueryChain<User> Named(this QueryChain<User> q) => q.Clone().IsNotNull(u => u.Name);
            public static JoinChain<User, Order> Paid(this JoinChain<User, Order> q) => q.Clone().Where((u, o) => o.Total > 0m);
            public static QueryChain<User> Maybe(this QueryChain<User> q, bool wanted) => wanted ? q.Named() : q;
            public static QueryChain<User> Built(this QueryChain<User> q) { var copy = q.Clone(); copy.Eq(u => u.Id, 1); return copy; }

            public static QueryChain<User> Adult(this QueryChain<User> q) => q.Ge(u => u.Age, 18);
            public static QueryChain<User> Run(this QueryChain<User> q) { var copy = q.Clone(); copy.Delete(); return copy; }
            public static QueryChain<User> Kept(this QueryChain<User> q) => _kept = q.Clone();
            public static QueryChain<User> Endless(this QueryChain<User> q) => q.Endless();
        }
        interface IUnseen
        {
            QueryWrapper<User> Young();
            JoinChain<User, Order> WithOrders(QueryChain<User> q);
            JoinChain<User, Order> Paid(JoinChain<User, Order> q);
            QueryChain<User> Adult(QueryChain<User> q);
        }
        """;

    [Fact]
    public Task A_join_that_is_only_added_to_is_marked() =>
        Calls(
                """
                var lost = q.«InnerJoin<Order>»((u, o) => o.UserId == u.Id);
                lost.Where((u, o) => o.Id > 1);
                lost = lost.Eq(u => u.Id, 1);

                var run = q.InnerJoin<Order>((u, o) => o.UserId == u.Id);
                run.Where((u, o) => o.Id > 1).List();
                var passed = q.InnerJoin<Order>((u, o) => o.UserId == u.Id);
                unseen.Paid(passed);
                """
            )
            .ExpectAsync("MG0525", "a new chain");

    [Fact]
    public Task A_dropped_copy_from_the_user_s_method_is_marked() =>
        Calls(
                """
                Filters.«WithOrders»(q);
                q.Func(w => Filters.«WithOrders»(w));
                q.«Named»();
                q.«Named»().Eq(u => u.Id, 1);
                q.«Maybe»(n > 0);
                q.«Built»();

                q.Adult();
                q.Run();
                q.Kept();
                q.Endless();
                q.Named().Delete();
                q.And(w => w.Named());
                q.InnerJoin<Order>((u, o) => o.UserId == u.Id).And(w => w.Paid()).List();
                """
            )
            .ExpectAsync("MG0525", "a new chain");

    [Fact]
    public Task A_dropped_join_is_known_by_its_type() =>
        Calls(
                """
                unseen.«WithOrders»(q);
                q.And(w => unseen.«WithOrders»(w));

                unseen.Adult(q);
                """
            )
            .ExpectAsync("MG0525", "a new chain");

    [Fact]
    public Task Only_a_group_takes_the_wrapper_that_its_lambda_returns() =>
        Calls(
                """
                q.Func(w => Filters.«Young»());
                q.Func(w => unseen.«Young»());
                q.And(w => { Filters.«Young»(); });

                q.And(w => Filters.Young()).Or(w => unseen.Young()).Not(w => new QueryWrapper<User>().Eq(u => u.Id, 1));
                """
            )
            .ExpectAsync("MG0525");

    private static Editor Calls(string statements) => Shop.Calls("var q = users.Query(); IUnseen unseen = null!;" + statements, Filters);
}
