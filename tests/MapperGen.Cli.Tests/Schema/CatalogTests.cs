using System.Data;
using System.Data.Common;
using System.Diagnostics.CodeAnalysis;
using MapperGen.Cli.Databases;
using MapperGen.Cli.Settings;

namespace MapperGen.Cli.Tests;

public class CatalogTests
{
    [Theory, MemberData(nameof(Sandbox.Providers), MemberType = typeof(Sandbox))]
    public void Any_number_of_tables_takes_four_queries(string provider)
    {
        using var sandbox = new Sandbox(
            provider,
            string.Concat(Enumerable.Range(0, 20).Select(number => $"create table t{number} (id SERIAL, name text);"))
        );
        using var connection = sandbox.Open();
        using var counter = new Counter(connection);

        var catalog = CatalogReader.Read(
            new Database(provider, new ConnectionSetting(sandbox.ConnectionString, sandbox.Folder)).Provider,
            counter
        );

        Assert.Equal((20, 40, 4), (catalog.Tables.Count, catalog.Tables.Sum(table => table.Columns.Count), counter.Commands));
    }

    private sealed class Counter(DbConnection inner) : DbConnection
    {
        public int Commands { get; private set; }

        [AllowNull]
        public override string ConnectionString { get; set; } = "";

        public override string Database => inner.Database;

        public override string DataSource => inner.DataSource;

        public override string ServerVersion => inner.ServerVersion;

        public override ConnectionState State => inner.State;

        public override void ChangeDatabase(string databaseName) => inner.ChangeDatabase(databaseName);

        public override void Close() => inner.Close();

        public override void Open() => inner.Open();

        protected override DbTransaction BeginDbTransaction(IsolationLevel isolationLevel) => inner.BeginTransaction(isolationLevel);

        protected override DbCommand CreateDbCommand()
        {
            Commands++;
            return inner.CreateCommand();
        }
    }
}
