namespace MapperGen;

/// <summary>The database or its driver reported an error. The driver's exception is <see cref="Exception.InnerException"/>.</summary>
public class DatabaseException(string message, Exception? innerException = null) : MapperException(message, innerException);

/// <summary>A write would have broken a primary key or a unique constraint.</summary>
public sealed class DuplicateKeyException(string message, Exception? innerException = null) : DatabaseException(message, innerException);

/// <summary>A statement ran, or waited for a lock, for longer than it may.</summary>
public sealed class StatementTimeoutException(string message, Exception? innerException = null)
    : DatabaseException(message, innerException);

/// <summary>A write would have left a row that refers to no other.</summary>
public sealed class ForeignKeyException(string message, Exception? innerException = null) : DatabaseException(message, innerException);

/// <summary>The database ended this transaction so that another could go on. Running it again may succeed.</summary>
public sealed class DeadlockException(string message, Exception? innerException = null) : DatabaseException(message, innerException);

/// <summary>Another transaction changed what this one had read, which its isolation level forbids. Running it again may succeed.</summary>
public sealed class SerializationFailureException(string message, Exception? innerException = null)
    : DatabaseException(message, innerException);

/// <summary>The database could not be reached, or the connection broke. A write outside a transaction may or may not have happened.</summary>
public sealed class ConnectionFailedException(string message, Exception? innerException = null)
    : DatabaseException(message, innerException);
