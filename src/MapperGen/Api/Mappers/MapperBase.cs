using System.ComponentModel;
using MapperGen.Execution;
using MapperGen.Operations;

namespace MapperGen.Infrastructure;

/// <summary>The base of every generated mapper.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class MapperBase
{
    /// <summary>Binds the mapper to its context, and to the source that its attributes choose.</summary>
    protected MapperBase(MapperContext context, SourceChoice? source = null)
        : this(context, source, entity: null) { }

    private protected MapperBase(MapperContext context, SourceChoice? source, Type? entity)
    {
        ArgumentNullException.ThrowIfNull(context);
        Services = context.Services with { Binding = context.Services.Binding with { Source = source, Entity = entity } };
    }

    internal ContextServices Services { get; }

    /// <summary>What a mapper's <c>In</c> creates its twin from.</summary>
    public static MapperContext Bind(object mapper, MapperTransaction transaction)
    {
        ArgumentNullException.ThrowIfNull(transaction);
        if (mapper is not MapperBase { Services: var services } || services.Executor.TransactionManager != transaction.TransactionManager)
        {
            throw new ArgumentException(
                "The transaction belongs to another context than the mapper. Begin it on the mapper's own.",
                nameof(transaction)
            );
        }

        return new MapperContext(services with { Binding = new Binding(Transaction: transaction) });
    }

    /// <summary>Routes a hand-written statement, and starts its SQL.</summary>
    protected SqlWriter BeginSql(Statement statement) => new(Services, Services.Route(statement));

    /// <inheritdoc cref="BeginSql(Statement)"/>
    protected SqlWriter BeginSql<TKey>(Statement statement, TKey shardKey) =>
        new(Services, Services.Route(statement, Services.Executor.Router.IsCustom ? [shardKey] : null));
}
