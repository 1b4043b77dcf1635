namespace MapperGen.Tests.Paths;

/// <summary>A table for <see cref="Cell"/> as somebody else might have made it: one member has an odd type, and the keys an odd source.</summary>
internal sealed class RandomTable(Target target, Member member, string type, RandomTable.Oddity oddity)
{
    public enum Oddity
    {
        None,

        /// <summary>Another column has a default.</summary>
        Default,

        /// <summary>Another column is generated, and the entity has a value for it.</summary>
        Generated,

        /// <summary>Keys come from another sequence than the column's own, in steps, or from a high start.</summary>
        OtherSequence,

        /// <summary>Keys go down.</summary>
        Descending,

        /// <summary>A trigger sets the key or changes the row.</summary>
        Trigger,

        /// <summary>A trigger counts the rows that are there so far.</summary>
        Tally,

        /// <summary>A column that the entity lacks needs a value.</summary>
        Required,
    }

    /// <summary>The member that defaults, generated values and triggers act on.</summary>
    public string Other => member.Column == "whole" ? "wide" : "whole";

    public string Schema => string.Join("; ", ["drop table if exists cell", $"create table cell ({Key}, {Columns})", .. Afterwards]);

    private string Key =>
        target switch
        {
            Target.Sqlite => "id integer primary key",
            Target.PostgreSql => "id bigserial primary key",
            _ => "id bigint auto_increment primary key",
        };

    private string Columns => string.Join(", ", Member.All.Select(each => $"{each.Column} {TypeOf(each)}"));

    private string[] Afterwards =>
        (oddity, target) switch
        {
            (Oddity.OtherSequence, Target.PostgreSql) =>
            [
                "drop sequence if exists shared",
                "create sequence shared start 1000 increment 3",
                "alter table cell alter id set default nextval('shared')",
            ],
            (Oddity.OtherSequence, Target.MariaDb) => ["alter table cell auto_increment = 5000000000"],
            (Oddity.Descending, Target.PostgreSql) => ["alter sequence cell_id_seq increment -1 restart 9000"],
            (Oddity.Trigger, Target.Sqlite) =>
            [
                $"create trigger mark after insert on cell begin update cell set {Other} = new.id * 2 where id = new.id; end",
            ],
            (Oddity.Trigger, Target.PostgreSql) =>
            [
                "create or replace function rekey() returns trigger language plpgsql as 'begin new.id = 9000 - new.id; return new; end'",
                "create trigger rekey before insert on cell for each row execute function rekey()",
            ],
            (Oddity.Trigger, Target.MariaDb) =>
            [
                $"create trigger rekey before insert on cell for each row set new.id = 9000 - new.{Other}",
            ],
            (Oddity.Tally, Target.Sqlite) => [$"create trigger tally after insert on cell begin {Tally}; end"],
            (Oddity.Tally, Target.PostgreSql) =>
            [
                $"create or replace function tally() returns trigger language plpgsql as 'begin {Tally}; return new; end'",
                "create trigger tally after insert on cell for each row execute function tally()",
            ],
            (Oddity.Tally, Target.MariaDb) =>
            [
                $"create trigger tally before insert on cell for each row set new.{Other} = (select count(*) from cell)",
            ],
            (Oddity.Required, _) => ["alter table cell add column needed int not null"],
            _ => [],
        };

    private string Tally => $"update cell set {Other} = (select count(*) from cell) where id = new.id";

    /// <summary>The same member for each run of a seed; the rest is random.</summary>
    public static RandomTable Pick(Target target, int seed, Random random)
    {
        var member = Member.All[seed % Member.All.Length];
        return new RandomTable(target, member, random.Pick(member.TypesOn(target)), random.Pick(Enum.GetValues<Oddity>()));
    }

    public Member Member => member;

    /// <summary>A row that holds the value, and its own number in the other member, unless that is left to its default.</summary>
    public Cell Row(object value, int number)
    {
        var cell = new Cell();
        member.Set(cell, value);
        if (oddity != Oddity.Default || number % 2 == 0)
        {
            Member.All.Single(each => each.Column == Other).Set(cell, Other == "wide" ? (object)(long)number : number);
        }

        return cell;
    }

    public override string ToString() => $"{member.Column} {type}, {oddity}";

    private string TypeOf(Member each)
    {
        if (each == member)
        {
            return type;
        }

        var usual = each.TypesOn(target)[0];
        return (each.Column == Other ? oddity : Oddity.None) switch
        {
            Oddity.Default => $"{usual} default 42",
            Oddity.Generated => $"{usual} generated always as (5) stored",
            _ => usual,
        };
    }
}
