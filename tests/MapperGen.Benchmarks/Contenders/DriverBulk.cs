using System.Data;
using System.Data.Common;
using MySqlConnector;
using Npgsql;
using NpgsqlTypes;

namespace MapperGen.Benchmarks;

/// <summary>The servers' drivers at their best with many rows.</summary>
internal static class DriverBulk
{
    private static readonly string[] Names = Post.Columns.Split(", ")[1..];

    public static Task InsertAsync(DbConnection connection, Post[] posts) =>
        connection is NpgsqlConnection postgres ? CopyAsync(postgres, posts) : LoadAsync((MySqlConnection)connection, posts);

    public static async Task UpdateAsync(DbConnection connection, Post[] posts, bool prepare)
    {
        var marks = Enumerable.Range(1, Names.Length + 1).Select(number => connection is NpgsqlConnection ? $"${number}" : "?").ToArray();
        var sql = $"update post set {string.Join(", ", Names.Zip(marks, (name, mark) => $"{name} = {mark}"))} where id = {marks[^1]}";
        await using var transaction = await connection.BeginTransactionAsync();
        await using var batch = connection.CreateBatch();
        batch.Transaction = transaction;
        foreach (var post in posts)
        {
            var command = batch.CreateBatchCommand();
            command.CommandText = sql;
            foreach (var value in ValuesOf(post).Append(post.Id))
            {
                var parameter = command.CreateParameter();
                parameter.Value = value;
                if (value is DBNull)
                {
                    parameter.DbType = DbType.Int32;
                }

                command.Parameters.Add(parameter);
            }

            batch.BatchCommands.Add(command);
        }

        await (prepare ? batch.PrepareAsync() : Task.CompletedTask);
        await batch.ExecuteNonQueryAsync();
        await transaction.CommitAsync();
    }

    private static object[] ValuesOf(Post post) =>
        [
            post.Title,
            post.Body ?? (object)DBNull.Value,
            post.Views,
            post.Rating ?? (object)DBNull.Value,
            post.Score,
            post.Price,
            post.Published,
            post.Created,
            post.Author,
        ];

    private static async Task CopyAsync(NpgsqlConnection connection, Post[] posts)
    {
        await using var importer = await connection.BeginBinaryImportAsync(
            $"copy post ({string.Join(", ", Names)}) from stdin (format binary)"
        );
        foreach (var post in posts)
        {
            await importer.StartRowAsync();
            await importer.WriteAsync(post.Title, NpgsqlDbType.Text);
            await importer.WriteAsync(post.Body, NpgsqlDbType.Text);
            await importer.WriteAsync(post.Views, NpgsqlDbType.Integer);
            await (post.Rating is { } rating ? importer.WriteAsync(rating, NpgsqlDbType.Integer) : importer.WriteNullAsync());
            await importer.WriteAsync(post.Score, NpgsqlDbType.Double);
            await importer.WriteAsync(post.Price, NpgsqlDbType.Numeric);
            await importer.WriteAsync(post.Published, NpgsqlDbType.Boolean);
            await importer.WriteAsync(post.Created, NpgsqlDbType.TimestampTz);
            await importer.WriteAsync(post.Author, NpgsqlDbType.Bigint);
        }

        await importer.CompleteAsync();
    }

    private static async Task LoadAsync(MySqlConnection connection, Post[] posts)
    {
        using var table = new DataTable();
        Array.ForEach(Names, name => table.Columns.Add(name, typeof(object)));
        var copy = new MySqlBulkCopy(connection) { DestinationTableName = "post" };
        copy.ColumnMappings.AddRange(Names.Select((name, ordinal) => new MySqlBulkCopyColumnMapping(ordinal, name)));
        var row = table.NewRow();
        await copy.WriteToServerAsync(posts.Select(Fill), Names.Length);

        DataRow Fill(Post post)
        {
            row.ItemArray = ValuesOf(post);
            return row;
        }
    }
}
