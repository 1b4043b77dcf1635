using MapperGen.Execution;

namespace MapperGen;

// The pipeline around each statement.
public sealed partial class MapperOptions
{
    private readonly List<StatementInterceptor> _interceptors = [];

    /// <summary>Has <paramref name="interceptor"/> see every statement.</summary>
    public MapperOptions UseInterceptor(StatementInterceptor interceptor)
    {
        _interceptors.Add(interceptor ?? throw new ArgumentNullException(nameof(interceptor)));
        return this;
    }

    /// <summary>Refuses DDL, a second statement, a write without a real condition, and what the options deny. Its name is <c>guard</c>.</summary>
    public MapperOptions UseSqlGuard(SqlGuardOptions? options = null) => UseInterceptor(new SqlGuard(options ?? new()));

    /// <summary>Logs a warning for each statement that takes at least <paramref name="threshold"/>. Its name is <c>slow-log</c>.</summary>
    public MapperOptions LogSlowStatements(TimeSpan threshold)
    {
        if (threshold < TimeSpan.Zero)
        {
            throw new ArgumentOutOfRangeException(nameof(threshold), threshold, "A threshold cannot be negative.");
        }

        return UseInterceptor(new SlowStatementLog(threshold));
    }
}
