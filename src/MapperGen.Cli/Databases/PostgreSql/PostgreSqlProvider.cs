using System.Data.Common;
using MapperGen.Generator.Analysis.Schema;
using Npgsql;

namespace MapperGen.Cli.Databases;

internal sealed class PostgreSqlProvider : Provider
{
    private const string UserTables = """
        pg_catalog.pg_class t join pg_catalog.pg_namespace n
          on n.oid = t.relnamespace and t.relkind in ('r', 'p', 'f', 'v', 'm') and n.nspname !~ '^pg_' and n.nspname <> 'information_schema'
        """;

    public override SchemaProvider Kind => SchemaProvider.PostgreSql;

    // A domain counts as the type at its root. A column's own sequence is left out, since the build knows it by its name.
    public override CatalogQueries CatalogQueries =>
        new(
            DefaultSchema: "select current_schema()",
            Tables: $"""
            select n.nspname, t.relname, case when t.relkind in ('v', 'm') then 1 when t.relispartition then 2 else 0 end, obj_description(t.oid, 'pg_class')
            from {UserTables}
            union all
            select n.nspname, s.relname, 3, null
            from pg_catalog.pg_class s join pg_catalog.pg_namespace n on n.oid = s.relnamespace and n.nspname !~ '^pg_'
            where s.relkind = 'S' and not (s.relname ~ '_seq$' and exists (
              select from pg_catalog.pg_depend d
              where d.classid = 'pg_catalog.pg_class'::regclass and d.objid = s.oid and d.deptype in ('a', 'i')))
            """,
            Keys: $"""
            select n.nspname, t.relname, a.attname, array_position(k.conkey, a.attnum)
            from {UserTables}
            join pg_catalog.pg_constraint k on k.conrelid = t.oid and k.contype = 'p'
            join pg_catalog.pg_attribute a on a.attrelid = t.oid and a.attnum = any (k.conkey)
            """,
            Columns: $"""
            with recursive domains (id, root, modifier, not_null, has_default) as (
              select d.oid, d.typbasetype, d.typtypmod, d.typnotnull, d.typdefault is not null
              from pg_catalog.pg_type d join pg_catalog.pg_type b on b.oid = d.typbasetype and b.typtype <> 'd'
              union all
              select d.oid, b.root, b.modifier, d.typnotnull or b.not_null, d.typdefault is not null
              from pg_catalog.pg_type d join domains b on b.id = d.typbasetype)
            select n.nspname, t.relname, a.attname, format_type(y.oid, coalesce(d.modifier, a.atttypmod)),
              not (a.attnotnull or (t.relkind in ('r', 'p') and d.not_null is true)),
              x.is_numbered, a.attgenerated <> '', (a.atthasdef or d.has_default is true) and a.attgenerated = '' and not x.is_numbered,
              col_description(t.oid, a.attnum),
              case when y.typtype = 'e' then
                array(select e.enumlabel::text from pg_catalog.pg_enum e where e.enumtypid = y.oid order by e.enumsortorder) end,
              false, pg_get_expr(f.adbin, t.oid)
            from {UserTables}
            join pg_catalog.pg_attribute a on a.attrelid = t.oid and a.attnum > 0 and not a.attisdropped
            left join domains d on d.id = a.atttypid
            join pg_catalog.pg_type y on y.oid = coalesce(d.root, a.atttypid)
            left join pg_catalog.pg_attrdef f on f.adrelid = t.oid and f.adnum = a.attnum
            cross join lateral (select a.attidentity <> '' or coalesce(pg_get_expr(f.adbin, t.oid) like 'nextval(%', false)) x (is_numbered)
            order by a.attnum
            """
        );

    public override DbConnectionStringBuilder ReadSettings(string connectionString, string folder) =>
        new NpgsqlConnectionStringBuilder(connectionString);

    public override DbConnection Connect(string connectionString) =>
        new NpgsqlConnection(
            new NpgsqlConnectionStringBuilder(connectionString) { Pooling = false, Multiplexing = false }.ConnectionString
        );

    public override string Placeholder(int number, BoundValue value) => $"${number}";

    public override Verdict Prepare(DbConnection connection, string sql, IReadOnlyList<BoundValue> values) =>
        PostgreSqlPreparer.Prepare((NpgsqlConnection)connection, sql, values);

    public override CatalogEnum? ReadEnum(string type, object labels) => labels is string[] names ? new(type, names) : null;
}
