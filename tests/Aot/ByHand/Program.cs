using Microsoft.Data.Sqlite;

await using var connection = new SqliteConnection($"Data Source={args[0]}");
await connection.OpenAsync();
await using var command = connection.CreateCommand();
command.CommandText = args is [_, var script] ? script : "select id, name from person where id = @id";
command.Parameters.AddWithValue("id", 1);
await using var reader = await command.ExecuteReaderAsync();
Console.WriteLine(await reader.ReadAsync() ? reader.GetString(1) : null);
