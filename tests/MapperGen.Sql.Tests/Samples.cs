namespace MapperGen.Sql.Tests;

/// <summary>Valid statements of each database, by the name of its <see cref="SqlSyntax"/>.</summary>
internal static class Samples
{
    public static readonly (string Database, string Sql)[] All =
    [
        .. For(
            "PostgreSql",
            "select distinct on (a) a, b::numeric(10, 2)[], c::timestamp with time zone at time zone 'UTC' from only s.t order by a, b desc nulls last",
            "select doc #>> '{a,b}', doc ? 'k', tags @> array['x'], m[1:2], (r).f, -x ^ 2 from t where a=-1 and b is not distinct from $1",
            "with recursive r (n) as not materialized (select 1 union all select n + 1 from r) cycle n set seen using path select * from r",
            "with gone as (delete from t where id = any($1) returning *) insert into log select * from gone",
            "select count(*) filter (where a > 0) over (partition by b order by c rows between 1 preceding and current row) from t",
            "select percentile_cont(0.5) within group (order by x), extract(year from d), trim(both 'x' from s), position('a' in s) from t",
            "select * from a join b join c on b.i = c.i on a.i = b.i, lateral unnest(a.xs) with ordinality u (x, n) for no key update of a skip locked limit 1",
            "select a, sum(b) from t group by grouping sets ((a), ()) having sum(b) between symmetric 2 and 1 fetch first 3 rows with ties",
            "insert into t as o (a, b) overriding system value values (1, default) on conflict (lower(a)) where b do update set (a, b) = (excluded.a, 2) where o.b returning id",
            "update t set xs[1] = interval '1' day, d = date '2024-01-01' from u where t.i = u.i",
            "merge into t using (values (1, 'a')) s (i, n) on t.i = s.i when matched and s.n = '' then delete when not matched then insert (i) values (s.i)",
            "select count(*) full, 1 desc, 2 match, character varying 'a', varchar(3) 'b', collation for (a) end from only (t) lock, u minus where true",
            "((select 1) union (select 2 order by 1)) except table t",
            "select E'it\\'s', $x$ it's; $x$, make_interval(days => 1) /* a /* it's */ b */"
        ),
        .. For(
            "MySql",
            "select sql_calc_found_rows `a`, \"text\", 'O\\'Brien', 1e-3, .5, x'ff', _binary X'ff', a div 2, doc->>'$.a' from t use index (i) # it's\n limit 1, 2",
            "select group_concat(distinct a order by b separator ','), convert(a using utf8mb4), @n := @n + 1 from t group by c with rollup",
            "select * from t where match (a, b) against ('x' in boolean mode) && d > now() - interval 1 + 1 day xor a <=> null lock in share mode",
            "select * from json_table(?, '$[*]' columns (n int path '$')) j straight_join u",
            "insert ignore into t set a = 1 on duplicate key update a = values(a) + (values(b))",
            "insert into t (a) value (1), (2) as new on duplicate key update a = new.a",
            "update low_priority t join u using (i) set t.a = u.a order by t.i limit 1",
            "delete t.* from t left join u on t.i = u.i where u.i is null",
            "select 2fa, 1 as 30d, 1 isnull, \\N, {d '2024-01-01'}, {fn now()}, _binary 0x41 from 1u where match a, b against ('x')",
            "replace t values ()"
        ),
        .. For(
            "Sqlite",
            "select [a b], a isnull, a not null, a is b, a glob 'x*' collate nocase, :name, ?1 from t indexed by i where a in other",
            "insert or replace into t default values returning *",
            "insert into t select * from u where true on conflict (a) do nothing on conflict do update set b = 1",
            "update or ignore t not indexed set 'a' == 1"
        ),
        .. For(
            "SqlServer",
            "select top (5) percent with ties n = [a], convert(varchar(10), d, 120), dateadd(day, 1, d) from db..t with (nolock) order by 1 option (maxdop 1)",
            "select * into #copy from t cross apply openjson(t.doc) with (n int '$.n') j inner hash join @rows r on r.n = j.n",
            "select * from t for system_time as of @at pivot (sum(a) for b in ([x], [y])) p order by 1 offset 1 rows fetch next 1 rows only for json path",
            "update top (1) o set n += 1 output inserted.n into @log (n) from orders o (updlock)",
            "merge t with (holdlock) as d using s on d.i = s.i when not matched by source then delete output $action, deleted.*;"
        ),
        .. For("Oracle", "select q'[it's]', s.nextval from a, b where a.i = b.i(+) start with a.p is null connect by prior a.i = a.p"),
    ];

    public static SqlScript Parse(string database, string sql) => SqlScript.Parse(sql, Enum.Parse<SqlSyntax>(database));

    private static IEnumerable<(string, string)> For(string database, params string[] statements) =>
        statements.Select(sql => (database, sql));
}
