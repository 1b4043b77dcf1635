using System.Data;

namespace MapperGen;

/// <summary>Runs a method of a service's interface, or each of them, in a transaction, through a decorator that <c>AddMappers</c> registers.</summary>
[AttributeUsage(AttributeTargets.Interface | AttributeTargets.Method)]
public sealed class TransactionalAttribute : Attribute
{
    /// <inheritdoc cref="TransactOptions.Propagation"/>
    public Propagation Propagation { get; set; }

    /// <inheritdoc cref="TransactOptions.Isolation"/>
    public IsolationLevel Isolation { get; set; } = IsolationLevel.Unspecified;

    /// <inheritdoc cref="TransactOptions.ReadOnly"/>
    public bool ReadOnly { get; set; }

    /// <summary>The seconds after which the transaction is rolled back; zero for no limit.</summary>
    public int Timeout { get; set; }

    /// <inheritdoc cref="TransactOptions.MaxRetries"/>
    public int MaxRetries { get; set; }

    /// <inheritdoc cref="TransactOptions.Distributed"/>
    public bool Distributed { get; set; }

    /// <inheritdoc cref="TransactOptions.CacheReads"/>
    public bool CacheReads { get; set; }
}
