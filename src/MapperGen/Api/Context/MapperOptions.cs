using MapperGen.Api;
using MapperGen.Core;
using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Operations;
using MapperGen.Providers;
using MapperGen.Querying;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace MapperGen;

/// <summary>The settings of a <see cref="MapperContext"/>. The first data source is the default.</summary>
public sealed partial class MapperOptions : DataSourceOptions
{
    private ILogger _logger = NullLogger.Instance;
    private bool _logsValues;
    private byte[] _cursorKey = [];
    private Func<RouteRequest, string?>? _router;
    private Func<string, string>? _passwordOf;

    internal MapperOptions() { }

    /// <summary>How long a statement may take, in whole seconds; zero for no limit. Null leaves it to the connection string, where the default is 30 seconds.</summary>
    public TimeSpan? CommandTimeout
    {
        get;
        set
        {
            if (value < TimeSpan.Zero)
            {
                throw new ArgumentOutOfRangeException(nameof(CommandTimeout), value, "A timeout cannot be negative. Zero means no limit.");
            }

            field = value;
        }
    }

    /// <summary>Larger page sizes are cut to this. Null means no maximum.</summary>
    public int? MaxPageSize
    {
        get;
        set
        {
            if (value < 1)
            {
                throw new ArgumentOutOfRangeException(
                    nameof(MaxPageSize),
                    value,
                    "The maximum page size must be at least 1. Null means no maximum."
                );
            }

            field = value;
        }
    } = 500;

    /// <summary>A transaction that stays open for longer is logged, with the place where it began. Null turns that off.</summary>
    public TimeSpan? LongTransactionThreshold
    {
        get;
        set
        {
            if (value is { Ticks: <= 0 } or { TotalDays: > 24 })
            {
                throw new ArgumentOutOfRangeException(
                    nameof(LongTransactionThreshold),
                    value,
                    "The threshold must be above zero and at most 24 days. Null turns it off."
                );
            }

            field = value;
        }
    } = TimeSpan.FromMinutes(1);

    /// <summary>The kinds of database that configuration may name.</summary>
    internal List<Provider> Providers { get; } = [];

    internal List<Func<Executor, IContextExtension>> Extensions { get; } = [];

    internal Settings Settings => new(CommandTimeout, MaxPageSize, _logsValues, LongTransactionThreshold);

    /// <summary>Has <paramref name="router"/> name the source for each statement that no attribute or scope has chosen one for. Null means the default.</summary>
    public MapperOptions UseRouter(Func<RouteRequest, string?> router)
    {
        _router = router ?? throw new ArgumentNullException(nameof(router));
        return this;
    }

    /// <summary>Asks <paramref name="passwordOf"/>, with a source's name, for the password of each new connection whose connection string has none.</summary>
    public MapperOptions UsePasswords(Func<string, string> passwordOf)
    {
        _passwordOf = passwordOf ?? throw new ArgumentNullException(nameof(passwordOf));
        return this;
    }

    /// <summary>Logs each statement and its duration under the category <c>MapperGen</c>: at Debug, or at Error if it fails.</summary>
    public MapperOptions UseLoggerFactory(ILoggerFactory loggerFactory)
    {
        _logger = loggerFactory.CreateLogger("MapperGen");
        return this;
    }

    /// <summary>Hands each statement and its duration to <paramref name="write"/>, such as <c>Console.WriteLine</c>.</summary>
    public MapperOptions LogTo(Action<string> write)
    {
        _logger = new DelegateLogger(write ?? throw new ArgumentNullException(nameof(write)));
        return this;
    }

    /// <summary>Adds bound values to logs, traces and the monitoring page. They may be secrets, so keep this to development.</summary>
    public MapperOptions LogValues(bool enabled = true)
    {
        _logsValues = enabled;
        return this;
    }

    /// <summary>Signs keyset cursors with a secret, so that nobody without it can make one. Use the same key on every instance.</summary>
    public MapperOptions UseCursorKey(ReadOnlySpan<byte> key)
    {
        _cursorKey = key.Length >= 16 ? key.ToArray() : throw new ArgumentException("A cursor key needs at least 16 bytes.", nameof(key));
        return this;
    }

    internal MapperOptions Add(Provider provider)
    {
        Providers.Add(provider);
        return this;
    }

    internal ContextServices Build()
    {
        if (Definitions.Count == 0)
        {
            throw new InvalidOperationException(
                "The context has no database. Reference a provider package and call its method, such as UseSqlite(\"Data Source=app.db\")."
            );
        }

        var factory = new SourceFactory(_passwordOf, _logger);
        var rules = BuildRules();
        var settings = new LiveSettings(Settings);
        var sources = new SourceTable(factory, factory.Create(Definitions, SourceTable.DefaultName));
        var executor = new Executor(sources, new Router(sources, _router, rules.Tenants.CurrentOrNull), settings, _logger);
        executor.TransactionManager.BeginCache = new ScopeCache(executor.Pipeline).Begin;
        try
        {
            _interceptors.ForEach(executor.Pipeline.Add);
            executor.Extensions.AddRange(Extensions.Select(create => create(executor)));
        }
        catch
        {
            // Nobody gets the context, so nobody else could close its connection pools.
            Io.Result(executor.CloseAsync(Io.Blocking()));
            throw;
        }

        return new ContextServices(executor, rules, new PageLimits(settings, _cursorKey));
    }
}
