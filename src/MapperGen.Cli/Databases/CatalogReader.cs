using System.Data.Common;
using System.Globalization;
using MapperGen.Generator.Analysis.Schema;

namespace MapperGen.Cli.Databases;

/// <summary>
/// A provider's catalog queries. Each row starts with a schema and a table's name. After those:
/// <paramref name="Tables"/> has the <see cref="TableKind"/> and the comment;
/// <paramref name="Keys"/> a column and its position in the primary key;
/// <paramref name="Columns"/> the name, type, nullable, identity, computed, default, comment and enum labels, in the table's order;
/// and then, if the database has such columns, whether it is set on update, and the SQL of its default.
/// </summary>
internal sealed record CatalogQueries(string DefaultSchema, string Tables, string Keys, string Columns);

/// <summary>Reads a catalog with four queries, however many tables it has. It joins them here, because MariaDB takes quadratic time to.</summary>
internal static class CatalogReader
{
    public static Catalog Read(Provider provider, DbConnection connection)
    {
        var queries = provider.CatalogQueries;
        var keys = Rows(connection, queries.Keys).ToDictionary(row => (TableOf(row), Text(row[2])), row => Number(row[3]));
        var columns = Rows(connection, queries.Columns)
            .ToLookup(TableOf, row => ReadColumn(provider, row, keys.GetValueOrDefault((TableOf(row), Text(row[2])))));
        var tables = Rows(connection, queries.Tables)
            .Select(row => new CatalogTable(
                Text(row[0]),
                Text(row[1])!,
                (TableKind)Number(row[2]),
                Comment(row[3]),
                [.. columns[TableOf(row)]]
            ));
        return new(
            provider.Kind,
            Text(Rows(connection, queries.DefaultSchema)[0][0]),
            [.. tables.OrderBy(table => table.Schema, StringComparer.Ordinal).ThenBy(table => table.Name, StringComparer.Ordinal)]
        );
    }

    private static CatalogColumn ReadColumn(Provider provider, object[] row, int keyPosition)
    {
        var type = Text(row[3]) ?? "";
        var facts = new SchemaColumn(Text(row[2])!, type)
        {
            IsNullable = Flag(row[4]),
            IsIdentity = Flag(row[5]),
            IsComputed = Flag(row[6]),
            HasDefault = Flag(row[7]),
        };
        return new CatalogColumn(facts, keyPosition, Comment(row[8]), provider.ReadEnum(type, row[9]))
        {
            IsSetOnUpdate = row.Length > 10 && Flag(row[10]),
            Default = row.Length > 11 ? Text(row[11]) : null,
        };
    }

    private static List<object[]> Rows(DbConnection connection, string sql)
    {
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        using var reader = command.ExecuteReader();
        var rows = new List<object[]>();
        while (reader.Read())
        {
            rows.Add(new object[reader.FieldCount]);
            reader.GetValues(rows[^1]);
        }

        return rows;
    }

    private static (string? Schema, string? Name) TableOf(object[] row) => (Text(row[0]), Text(row[1]));

    // MySQL 8 declares some columns of its catalog as binary.
    private static string? Text(object value) => value is byte[] bytes ? System.Text.Encoding.UTF8.GetString(bytes) : value as string;

    private static string? Comment(object value) => Text(value)?.Trim() is { Length: > 0 } text ? text : null;

    private static int Number(object value) => value is DBNull ? 0 : Convert.ToInt32(value, CultureInfo.InvariantCulture);

    private static bool Flag(object value) => Number(value) != 0;
}
