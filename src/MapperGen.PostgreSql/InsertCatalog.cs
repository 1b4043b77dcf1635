using MapperGen.Infrastructure;
using MapperGen.Providers;
using MapperGen.Sql;

namespace MapperGen.PostgreSql;

/// <summary>Asks the catalog what a table's rules, triggers and constraints do to an insert.</summary>
internal static class InsertCatalog
{
    /// <summary>
    /// The sequence that gives the column in <c>pg_attribute</c> its values, in the table <c>c</c>. It is the one that the default names,
    /// which need not be the one that the column owns.
    /// </summary>
    public const string SequenceOfColumn = """
        CASE WHEN attidentity <> '' THEN pg_get_serial_sequence(c.oid::regclass::text, attname) ELSE (
          SELECT p.refobjid::regclass::text
          FROM pg_attrdef d JOIN pg_depend p ON p.classid = 'pg_attrdef'::regclass AND p.objid = d.oid AND p.refclassid = 'pg_class'::regclass
          WHERE d.adrelid = c.oid AND d.adnum = attnum AND p.refobjid <> c.oid AND pg_get_expr(d.adbin, d.adrelid) ~ '^nextval[(][^()]*[)]$'
          LIMIT 1) END
        """;

    /// <summary>Finds the defaults of the table <c>c</c> that read a sequence's last value, or call a function of the user's.</summary>
    private const string DefaultsThatLookAround = """
        SELECT FROM pg_attrdef d WHERE d.adrelid = c.oid AND (pg_get_expr(d.adbin, d.adrelid) ~ '(currval|lastval)[(]' OR EXISTS (
          SELECT FROM pg_depend p JOIN pg_proc f ON f.oid = p.refobjid JOIN pg_language l ON l.oid = f.prolang
          WHERE p.classid = 'pg_attrdef'::regclass AND p.objid = d.oid AND p.refclassid = 'pg_proc'::regclass
            AND f.provolatile <> 'i' AND l.lanname NOT IN ('c', 'internal')))
        """;

    public static async ValueTask<TableTraits> DescribeAsync(Session session, string table, string key, Io io)
    {
        // The bits of a trigger's type mean: 1 for each row, 2 before, 4 insert, 64 instead.
        // A trigger that routes a row returns NULL for it. Only in PL/pgSQL can its source tell that it never does.
        SqlText query = $"""
            SELECT
              EXISTS (SELECT FROM pg_rewrite r WHERE r.ev_class = c.oid AND r.ev_type = '3' AND r.is_instead AND pg_get_ruledef(r.oid) !~ 'RETURNING'),
              EXISTS (SELECT FROM pg_trigger t WHERE t.tgrelid = c.oid AND (t.tgtype & 7 = 7 OR t.tgtype & 69 = 69) AND (
                SELECT f.prosrc ~* 'return[[:space:]]+null' OR l.lanname <> 'plpgsql'
                FROM pg_proc f JOIN pg_language l ON l.oid = f.prolang WHERE f.oid = t.tgfoid)),
              EXISTS (SELECT FROM pg_rewrite r WHERE r.ev_class = c.oid AND r.ev_type IN ('2', '3'))
                OR EXISTS (SELECT FROM pg_constraint k WHERE k.conrelid = c.oid AND k.condeferrable AND k.contype IN ('p', 'u', 'x')),
              EXISTS (SELECT FROM pg_trigger t WHERE t.tgrelid = c.oid AND t.tgtype & 4 = 4 AND NOT t.tgisinternal),
              EXISTS (SELECT FROM pg_trigger t WHERE t.tgrelid = c.oid AND t.tgtype & 7 IN (4, 5, 6) AND t.tgtype & 64 = 0 AND NOT t.tgisinternal)
                OR EXISTS (SELECT FROM pg_rewrite r WHERE r.ev_class = c.oid AND r.ev_type = '3')
                OR EXISTS ({RawSql.Trust(DefaultsThatLookAround)}),
              (SELECT {RawSql.Trust(SequenceOfColumn)} FROM pg_attribute WHERE attrelid = c.oid AND attname = {key}),
              CASE WHEN relkind <> 'v' AND current_setting('track_counts')::bool THEN c.oid::int8 END
            FROM pg_class c WHERE c.oid = to_regclass({table})
            """;
        var rows = await session.AskAsync(query, PostgreSqlDialect.Instance, io).ConfigureAwait(false);
        if (
            rows
            is not [
                [bool hasInsteadRule, bool mayRoute, bool refusesOnConflict, bool hasTriggers, bool seesOtherRows, var sequence, var id],
            ]
        )
        {
            // The insert will say that there is no such table.
            return new TableTraits();
        }

        var column = SqlBuilder.Rent(PostgreSqlDialect.Instance).AppendName(key).Cut(0);
        return new TableTraits
        {
            MayRedirect = hasInsteadRule || mayRoute,
            NeedsStatementForEachRow = seesOtherRows,
            RefusesReturning = hasInsteadRule,
            RefusesQuietInsert = refusesOnConflict || mayRoute,
            MayHaveTriggers = hasTriggers,

            // The default runs before a trigger, but a rule may never run it.
            ForgetLastKey = hasInsteadRule ? "DISCARD SEQUENCES" : null,
            LastKeyQuery = sequence is string name
                ? $"SELECT {column} FROM {table} WHERE {column} = (SELECT currval('{name.Replace("'", "''")}'))"
                : null,
            GainQuery = id is long oid ? GainQuery(oid) : null,
        };
    }

    private static string GainQuery(long table) =>
        FormattableString.Invariant(
            $"""
            WITH RECURSIVE family (id) AS (SELECT {table}::oid UNION SELECT inhrelid FROM pg_inherits JOIN family ON inhparent = id)
            SELECT sum(pg_stat_get_xact_tuples_inserted(id))::int8 FROM family
            """
        );
}
