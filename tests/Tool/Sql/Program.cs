// Usage: Sql PROVIDER CONNECTION. It runs its standard input.
using System.Data.Common;
using Microsoft.Data.Sqlite;
using MySqlConnector;
using Npgsql;

using DbConnection connection = args[0] switch
{
    "sqlite" => new SqliteConnection(args[1]),
    "mysql" => new MySqlConnection(args[1]),
    _ => new NpgsqlConnection(args[1]),
};
using var input = new StreamReader(Console.OpenStandardInput());
using var command = connection.CreateCommand();
command.CommandText = input.ReadToEnd();
connection.Open();
command.ExecuteNonQuery();
