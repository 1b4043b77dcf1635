using System.ComponentModel;

namespace MapperGen.Infrastructure;

/// <summary>The base of every generated mapper.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class MapperBase
{
    /// <summary>Binds the mapper to its context.</summary>
    protected MapperBase(MapperContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        Services = context.Services;
    }

    internal ContextServices Services { get; }

    /// <summary>Routes a hand-written statement, and starts its SQL.</summary>
    protected SqlWriter BeginSql(Statement statement) => new(Services, Services.Executor.Route(statement));
}
