using System.Data;
using System.Data.Common;
using System.Diagnostics.CodeAnalysis;
using Microsoft.Data.SqlClient;

namespace MapperGen.Tests.Providers;

/// <summary>Stands in for a server that the tests do not have. It keeps each command as a real <see cref="SqlCommand"/>, and answers with the one row <c>id = 3</c>.</summary>
internal sealed class RecordingSource : DbDataSource
{
    public List<SqlCommand> Commands { get; } = [];

    /// <summary>What a write throws, if anything.</summary>
    public DbException? Error { get; init; }

    public override string ConnectionString => "";

    protected override DbConnection CreateDbConnection() => new Connection(this);

    private sealed class Connection(RecordingSource source) : DbConnection
    {
        [AllowNull]
        public override string ConnectionString { get; set; } = "";

        public override string Database => "";

        public override string DataSource => "";

        public override string ServerVersion => "";

        public override ConnectionState State => ConnectionState.Open;

        public override void ChangeDatabase(string databaseName) => throw new NotSupportedException();

        public override void Close() { }

        public override void Open() { }

        protected override DbTransaction BeginDbTransaction(IsolationLevel isolationLevel) => new Transaction(this);

        protected override DbCommand CreateDbCommand()
        {
            source.Commands.Add(new SqlCommand());
            return new Command(source.Commands[^1], source.Error);
        }
    }

    private sealed class Transaction(DbConnection connection) : DbTransaction
    {
        public override IsolationLevel IsolationLevel => IsolationLevel.ReadCommitted;

        protected override DbConnection DbConnection => connection;

        public override void Commit() { }

        public override void Rollback() { }
    }

    private sealed class Command(SqlCommand real, DbException? error) : DbCommand
    {
        [AllowNull]
        public override string CommandText
        {
            get => real.CommandText;
            set => real.CommandText = value;
        }

        public override int CommandTimeout { get; set; }

        public override CommandType CommandType { get; set; }

        public override bool DesignTimeVisible { get; set; }

        public override UpdateRowSource UpdatedRowSource { get; set; }

        protected override DbConnection? DbConnection { get; set; }

        protected override DbParameterCollection DbParameterCollection => real.Parameters;

        protected override DbTransaction? DbTransaction { get; set; }

        public override void Cancel() => throw new NotSupportedException();

        public override int ExecuteNonQuery() => error is null ? 1 : throw error;

        public override object ExecuteScalar() => throw new NotSupportedException();

        public override void Prepare() => throw new NotSupportedException();

        protected override DbParameter CreateDbParameter() => real.CreateParameter();

        protected override DbDataReader ExecuteDbDataReader(CommandBehavior behavior)
        {
            using var table = new DataTable { Columns = { new DataColumn("id", typeof(long)), new DataColumn("spare", typeof(long)) } };
            table.Rows.Add(3L, 3L);
            return table.CreateDataReader();
        }
    }
}
