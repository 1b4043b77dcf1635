namespace MapperGen.Tests.Paths;

public sealed record Ticket
{
    public int Id { get; set; }

    public int Code { get; set; }
}

[Mapper]
public partial interface ITickets : IBaseMapper<Ticket, int>
{
    [Select("insert into ticket (code) values (#{code}) returning nullif(code, code)")]
    Task<int> ReturningNullAsync(int code);
}

/// <summary>After a write that returns, throws or is cancelled, the table holds what the caller was told.</summary>
public class OutcomeTests
{
    private enum Hazard
    {
        None,

        /// <summary>The keys soon pass what the member can hold.</summary>
        KeysOverflow,

        /// <summary>A trigger drops or refuses every row whose code is a multiple of seven.</summary>
        TriggerDrops,

        /// <summary>On PostgreSQL, a trigger stores rows in a child table.</summary>
        TriggerRoutes,

        /// <summary>The same by a rule, which also draws a new key.</summary>
        RuleRoutes,
    }

    public static TheoryData<Target, int> Runs => Seeds.OnEachDatabase();

    [Theory, MemberData(nameof(Runs))]
    public async Task The_table_holds_what_the_caller_was_told(Target target, int seed)
    {
        var random = new Random(seed);
        var hazard = (Hazard)(seed % Enum.GetValues<Hazard>().Length);
        await using var db = await TestDatabase.CreateAsync(target, Schema(target, hazard));
        var tickets = ITickets.Create(db.Context);
        var before = await db.RowsAsync("select id, code from ticket order by id");

        for (var step = 0; step < 12; step++)
        {
            // Codes repeat now and then, and the column is unique.
            var count = random.Pick([1, 1, 3, 110]);
            var first = (step - random.Pick([0, 0, 0, 1])) * 1000;
            Ticket[] rows = [.. Enumerable.Range(first + random.Next(7), count).Select(code => new Ticket { Code = code })];
            using var cancelling = new CancellationTokenSource();
            var (name, givesKeys, write) = random.Pick(Writes(db, tickets, rows, cancelling));

            var told = 0L;
            var error = await Record.ExceptionAsync(async () => told = await write());

            var after = await db.RowsAsync("select id, code from ticket order by id");
            var added = after.Except(before).ToList();
            var context = $"{name} of {count}, with {hazard}, gave {error?.GetType().Name ?? $"{told}"} and added {added.Count} rows";
            Assert.True(error is null or MapperException or OperationCanceledException, $"{context}: {error}");
            Assert.True(added.Count == (error is null ? told : 0), context);
            var keys = rows.Where(row => row.Id != 0).Select(row => FormattableString.Invariant($"{row.Id}|{row.Code}"));
            Assert.True(!givesKeys || keys.Order().SequenceEqual(added.Order()), $"{context}, whose keys the entities do not have");
            before = after;
        }
    }

    private static List<(string Name, bool GivesKeys, Func<Task<long>> Write)> Writes(
        TestDatabase db,
        ITickets tickets,
        Ticket[] rows,
        CancellationTokenSource cancelling
    ) =>
        [
            ("Insert", true, async () => await tickets.InsertAsync(rows[0])),
            ("a blocking Insert", true, () => Task.FromResult<long>(tickets.Insert(rows[0]))),
            ("InsertBatch", true, async () => await tickets.InsertBatchAsync(rows)),
            ("InsertOrUpdateBatch", true, async () => await tickets.InsertOrUpdateBatchAsync(rows)),
            ("an unreadable RETURNING", false, async () => await tickets.ReturningNullAsync(rows[0].Code)),
            ("a transaction", true, () =>
                db.Context.TransactAsync<long>(async token => await tickets.InsertBatchAsync(rows, cancellationToken: token))
            ),
            ("a transaction that is cancelled at its end", true, () => db.Context.TransactAsync<long>(
                    async token =>
                    {
                        var inserted = await tickets.InsertBatchAsync(rows, cancellationToken: token);
                        await cancelling.CancelAsync();
                        return inserted;
                    },
                    cancelling.Token
                )),
            ("a batch that is cancelled at any moment", true, async () =>
            {
                cancelling.CancelAfter(rows[0].Code % 5 is > 0 and var milliseconds ? milliseconds : 0);
                return await tickets.InsertBatchAsync(rows, cancellationToken: cancelling.Token);
            }),
        ];

    private static string Schema(Target target, Hazard hazard)
    {
        const string Child = "create table ticket_child (unique (code)) inherits (ticket)";
        const string Trigger = "create trigger hazard before insert on ticket for each row";
        static string Function(string body) =>
            $"create function hazard() returns trigger language plpgsql as 'begin {body} end'; {Trigger} execute function hazard()";

        var key = target == Target.PostgreSql ? "bigserial primary key" : "@id";
        var more = (hazard, target) switch
        {
            (Hazard.KeysOverflow, Target.Sqlite) => "insert into ticket values (2147483645, -5000)",
            (Hazard.KeysOverflow, Target.PostgreSql) => "alter sequence ticket_id_seq restart 2147483646",
            (Hazard.KeysOverflow, _) => "alter table ticket auto_increment = 2147483646",
            (Hazard.TriggerDrops, Target.Sqlite) => $"{Trigger} when new.code % 7 = 0 begin select raise(ignore); end",
            (Hazard.TriggerDrops, Target.PostgreSql) => Function("if new.code % 7 = 0 then return null; end if; return new;"),
            (Hazard.TriggerDrops, _) => $"{Trigger} if new.code % 7 = 0 then signal sqlstate '45000'; end if",
            (Hazard.TriggerRoutes, Target.PostgreSql) => $"{Child}; {Function("insert into ticket_child values (new.*); return null;")}",
            (Hazard.RuleRoutes, Target.PostgreSql) =>
                $"{Child}; create rule hazard as on insert to ticket where new.code % 2 = 0 do instead insert into ticket_child values (default, new.code)",
            _ => "select 1",
        };
        return $"create table ticket (id {key}, code int unique); {more}";
    }
}
