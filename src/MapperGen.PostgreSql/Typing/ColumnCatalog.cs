using System.Collections.Concurrent;
using MapperGen.Infrastructure;
using MapperGen.Providers;
using MapperGen.Sql;

namespace MapperGen.PostgreSql;

/// <summary>The kinds of column that a value must be told about, because its own type would not do.</summary>
internal enum ColumnKind
{
    Other,

    /// <summary>A timestamp without a zone, or a date.</summary>
    Timestamp,
    TimestampTz,
    Money,

    /// <summary>A type that members hold as text, but that the server does not convert text to: an enum, JSON or a uuid.</summary>
    TextLike,
}

internal sealed record CatalogColumn(string Table, string Name, ColumnKind Kind, string Type);

/// <summary>The columns of the tables that one statement names.</summary>
internal sealed class TableColumns(List<CatalogColumn> columns)
{
    public static TableColumns None { get; } = new([]);

    public bool HasMoney { get; } = columns.Exists(column => column.Kind == ColumnKind.Money);

    public IEnumerable<CatalogColumn> Named(string name) => columns.Where(column => column.Name == name);

    /// <summary>Null if there is none, or if the name could mean columns of different types.</summary>
    public CatalogColumn? Find(Target target)
    {
        var own = columns.Where(column => target.Table is null || column.Table == target.Table);
        if (target.Column is null)
        {
            return own.ElementAtOrDefault(target.Position);
        }

        return own.Where(column => column.Name == target.Column).DistinctBy(column => column.Type).ToList() is [var only] ? only : null;
    }
}

/// <summary>The types of tables' columns, for the few statements whose values depend on them.</summary>
internal sealed class ColumnCatalog
{
    private const int MaxTables = 4096;

    private readonly ConcurrentDictionary<string, CatalogColumn[]> _tables = [];

    public void Clear() => _tables.Clear();

    /// <summary>Whether any of them was remembered.</summary>
    public bool Forget(string[] tables)
    {
        var wasRemembered = false;
        foreach (var table in tables)
        {
            wasRemembered |= _tables.TryRemove(table, out _);
        }

        return wasRemembered;
    }

    /// <param name="session">The connection to ask on.</param>
    /// <param name="tables">The tables' names, as SQL writes them.</param>
    /// <param name="isFresh">Whether to ask even about those that are remembered.</param>
    /// <param name="io">Whether to block.</param>
    public async ValueTask<TableColumns> GetAsync(Session session, string[] tables, bool isFresh, Io io)
    {
        var columns = new List<CatalogColumn>();
        var unknown = new List<string>();
        foreach (var table in tables)
        {
            if (!isFresh && _tables.TryGetValue(table, out var known))
            {
                columns.AddRange(known);
            }
            else
            {
                unknown.Add(table);
            }
        }

        if (unknown.Count > 0)
        {
            columns.AddRange(await AskAsync(session, unknown, io).ConfigureAwait(false));
        }

        return new TableColumns(columns);
    }

    private static ColumnKind KindOf(string type, bool isEnum) =>
        type switch
        {
            "timestamp" or "date" => ColumnKind.Timestamp,
            "timestamptz" => ColumnKind.TimestampTz,
            "money" => ColumnKind.Money,
            "json" or "jsonb" or "uuid" => ColumnKind.TextLike,
            _ => isEnum ? ColumnKind.TextLike : ColumnKind.Other,
        };

    private async ValueTask<List<CatalogColumn>> AskAsync(Session session, List<string> tables, Io io)
    {
        var names = PackedList.ToArrayLiteral([.. tables.Select(SqlValue.Of)], name => name.Text);
        var query = SqlBuilder
            .Rent(PostgreSqlDialect.Instance)
            .Append("SELECT n, attname::text, base.typname::text, base.typtype = 'e', format_type(base.oid, NULL) FROM unnest(CAST(")
            .Bind(names, ValueRole.Column)
            .Append(" AS text[])) n JOIN pg_attribute ON attrelid = to_regclass(n) JOIN pg_type own ON own.oid = atttypid")
            .Append(" JOIN pg_type base ON base.oid = CASE own.typtype WHEN 'd' THEN own.typbasetype ELSE own.oid END")
            .Append(" WHERE attnum > 0 AND NOT attisdropped ORDER BY attnum")
            .Build();
        var rows = await session.AskAsync(query with { IsOwnScript = true }, io).ConfigureAwait(false);
        var columns = rows.ConvertAll(row => new CatalogColumn(
            (string)row[0]!,
            (string)row[1]!,
            KindOf((string)row[2]!, (bool)row[3]!),
            (string)row[4]!
        ));
        if (_tables.Count >= MaxTables)
        {
            Clear();
        }

        tables.ForEach(table => _tables[table] = [.. columns.Where(column => column.Table == table)]);
        return columns;
    }
}
