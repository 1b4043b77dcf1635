using System.Data.Common;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace MapperGen;

/// <summary>The settings of a <see cref="MapperContext"/>. A provider package adds its own <c>Use...</c> method.</summary>
public sealed partial class MapperOptions
{
    private Func<Database>? _createDatabase;
    private ILogger _logger = NullLogger.Instance;
    private bool _logsValues;
    private byte[] _cursorKey = [];

    internal MapperOptions()
    {
    }

    /// <summary>How long a statement may take, in whole seconds; zero for no limit. Null leaves it to the connection string, where the default is 30 seconds.</summary>
    public TimeSpan? CommandTimeout
    {
        get;
        set => field = value < TimeSpan.Zero ? throw new ArgumentOutOfRangeException(nameof(CommandTimeout), value, "A timeout cannot be negative. Zero means no limit.") : value;
    }

    /// <summary>Larger page sizes are cut to this. Null means no maximum.</summary>
    public int? MaxPageSize
    {
        get;
        set => field = value < 1 ? throw new ArgumentOutOfRangeException(nameof(MaxPageSize), value, "The maximum page size must be at least 1. Null means no maximum.") : value;
    } = 500;

    /// <summary>Uses a database that has no provider package, through any ADO.NET driver. The data source stays yours to dispose.</summary>
    public MapperOptions UseDatabase(DbDataSource dataSource, SqlDialect dialect)
    {
        ArgumentNullException.ThrowIfNull(dataSource);
        ArgumentNullException.ThrowIfNull(dialect);
        return Use(() => new AdoDatabase(dialect, dataSource, ownsSource: false));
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

    /// <summary>Adds bound values to the log. They may be secrets, so keep this to development.</summary>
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

    internal MapperOptions Use(Func<Database> createDatabase)
    {
        _createDatabase = _createDatabase is null ? createDatabase : throw new InvalidOperationException("The context already has a database. Create a context for each.");
        return this;
    }

    internal ContextServices Build()
    {
        var database = _createDatabase?.Invoke()
            ?? throw new InvalidOperationException("The context has no database. Reference a provider package and call its method, such as UseSqlite(\"Data Source=app.db\").");
        var timeout = CommandTimeout is { } limit ? (int?)Math.Min(Math.Ceiling(limit.TotalSeconds), int.MaxValue / 1000) : null;
        return new ContextServices(
            new Executor(database, new StatementLog(_logger, _logsValues), timeout),
            BuildRules(),
            new PageLimits(MaxPageSize, _cursorKey));
    }
}
