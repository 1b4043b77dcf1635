using System.ComponentModel;
using MapperGen.Providers;
using MySqlConnector;

namespace MapperGen.MySql;

/// <summary>What the servers' error numbers mean.</summary>
internal static class MySqlErrors
{
    public const int NoSuchSavepoint = 1305;
    public const int DataTooLong = 1406;

    /// <summary>The binary log holds statements, and so cannot take a write at this isolation level.</summary>
    public const int StatementLogRefusesIsolation = 1665;

    private const int RecordChanged = 1020;
    private const int DuplicateUnique = 1169;
    private const int OutOfRange = 1690;
    private const int CascadeDuplicate = 1761;
    private const int CascadeDuplicateInHiddenTable = 1762;
    private const int MariaDbConnectionKilled = 1927;
    private const int MariaDbStatementTimeout = 1969;
    private const int MySqlStatementTimeout = 3024;
    private const int MySqlNoWait = 3572;

    /// <summary>MariaDB uses the number for a trigger that does not exist.</summary>
    private const int MySqlIdleTimeout = 4031;

    public static DatabaseError Classify(MySqlException error, bool isMariaDb) =>
        error.Number switch
        {
            DuplicateUnique or CascadeDuplicate or CascadeDuplicateInHiddenTable => DatabaseError.DuplicateKey,
            OutOfRange when error.Message.Contains(MySqlDialect.DuplicateMark, StringComparison.Ordinal) => DatabaseError.DuplicateKey,
            RecordChanged => DatabaseError.Serialization,
            MariaDbStatementTimeout when isMariaDb => DatabaseError.Timeout,
            MariaDbConnectionKilled when isMariaDb => DatabaseError.Connection,
            MySqlStatementTimeout or MySqlNoWait => DatabaseError.Timeout,
            MySqlIdleTimeout when !isMariaDb => DatabaseError.Connection,
            _ => ClassifyShared(error),
        };

    private static DatabaseError ClassifyShared(MySqlException error) =>
        error.ErrorCode switch
        {
            MySqlErrorCode.DuplicateKey or MySqlErrorCode.DuplicateKeyEntry or MySqlErrorCode.DuplicateEntryWithKeyName =>
                DatabaseError.DuplicateKey,
            MySqlErrorCode.RowIsReferenced or MySqlErrorCode.RowIsReferenced2 => DatabaseError.ForeignKey,
            MySqlErrorCode.NoReferencedRow or MySqlErrorCode.NoReferencedRow2 => DatabaseError.ForeignKey,
            MySqlErrorCode.LockDeadlock or MySqlErrorCode.XARBDeadlock => DatabaseError.Deadlock,
            MySqlErrorCode.CommandTimeoutExpired or MySqlErrorCode.LockWaitTimeout => DatabaseError.Timeout,
            MySqlErrorCode.UnableToConnectToHost or MySqlErrorCode.ServerShutdown => DatabaseError.Connection,

            // A Galera node that has left its cluster knows no command.
            MySqlErrorCode.UnknownCommand => DatabaseError.Connection,
            MySqlErrorCode.None when error.InnerException is IOException or Win32Exception => DatabaseError.Connection,
            _ => DatabaseError.Other,
        };
}
