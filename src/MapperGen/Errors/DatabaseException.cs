namespace MapperGen;

/// <summary>The database or its driver reported an error. The driver's exception is <see cref="Exception.InnerException"/>.</summary>
public class DatabaseException(string message, Exception? innerException = null) : MapperException(message, innerException);

/// <summary>A write would have broken a primary key or a unique constraint.</summary>
public sealed class DuplicateKeyException(string message, Exception? innerException = null) : DatabaseException(message, innerException);

/// <summary>A statement ran, or waited for a lock, for longer than it may.</summary>
public sealed class StatementTimeoutException(string message, Exception? innerException = null) : DatabaseException(message, innerException);
