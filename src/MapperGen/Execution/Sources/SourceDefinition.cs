using System.Data.Common;
using MapperGen.Providers;

namespace MapperGen.Execution;

/// <summary>A data source as the user described it, before it has a pool.</summary>
internal sealed record SourceDefinition(string? Name, Provider Provider, Address Primary)
{
    public List<(Address Address, int Weight)> Replicas { get; } = [];
}

/// <summary>Where one server is. It is no record, so that nothing prints its password by accident.</summary>
internal sealed class Address
{
    private readonly string? _connectionString;
    private readonly DbDataSource? _dataSource;

    public Address(string connectionString) =>
        _connectionString = connectionString ?? throw new ArgumentNullException(nameof(connectionString));

    public Address(DbDataSource dataSource) => _dataSource = dataSource ?? throw new ArgumentNullException(nameof(dataSource));

    /// <summary>Makes the server's pool, which connects only when it is first used.</summary>
    public Database Open(Provider provider, Func<string>? password, string label)
    {
        if (_dataSource is not null)
        {
            return provider.Borrow(_dataSource);
        }

        var own = provider.Own
            ?? throw new ArgumentException($"{label} needs a DbDataSource, because its database was given as one to UseDatabase.");
        try
        {
            return own(_connectionString!, password);
        }
        catch (Exception error)
            when (error is ArgumentException or FormatException or KeyNotFoundException or OverflowException or NotSupportedException)
        {
            // The driver quotes what it stumbled on, which may be half of a password.
            throw new ArgumentException(
                $"The connection string of {label} is not valid for {provider.Name}. Check its keywords and their values, and put a value that has a ; or an = in quotes."
            );
        }
    }
}
