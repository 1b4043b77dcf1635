namespace MapperGen;

/// <summary>The base of every exception that MapperGen defines.</summary>
public class MapperException : Exception
{
    /// <summary>Creates the exception.</summary>
    public MapperException(string message, Exception? innerException = null)
        : base(message, innerException) { }
}

/// <summary>An update or delete had no effective condition and did not say <c>AllRows()</c>. Nothing was sent.</summary>
public sealed class FullTableException(string message) : MapperException(message);

/// <summary>A statement on a table with a <see cref="TenantIdAttribute"/> had no tenant, or tried to reach past its own.</summary>
public sealed class TenantException(string message) : MapperException(message);

/// <summary>The SQL guard, or another interceptor, did not let a statement through. Nothing was sent.</summary>
public sealed class StatementRefusedException(string message) : MapperException(message);

/// <summary>A call that returns one row found several.</summary>
public sealed class TooManyResultsException(string message) : MapperException(message);

/// <summary>A method whose result cannot be null found no row.</summary>
public sealed class NoResultException(string message) : MapperException(message);

/// <summary>A value does not fit the member that it is read into, or the column that it is written to.</summary>
public sealed class MappingException(string message, Exception? innerException = null) : MapperException(message, innerException);

/// <summary>A data source is unknown, or a statement reached for one that it may not use.</summary>
public sealed class DataSourceException(string message) : MapperException(message);

/// <summary>A row was changed or deleted after its entity was read. Nothing was written.</summary>
public sealed class OptimisticLockException(string message, object? entity = null) : MapperException(message)
{
    /// <summary>The stale entity; null if a wrapper gave the version.</summary>
    public object? Entity => entity;
}
