using Microsoft.Extensions.Logging;

namespace MapperGen.Execution;

/// <summary>Warns of each statement that takes longer than a threshold.</summary>
internal sealed partial class SlowStatementLog(TimeSpan threshold) : StatementInterceptor("slow-log", order: -1000)
{
    internal override bool IsBuiltIn => true;

    public override ValueTask AfterAsync(InterceptedStatement statement)
    {
        var executor = statement.Call.Executor;
        if (statement.Duration >= threshold && executor.Logger.IsEnabled(LogLevel.Warning))
        {
            LogSlow(
                executor.Logger,
                statement.Id,
                statement.Source,
                statement.Duration.TotalMilliseconds,
                executor.Log.Describe(statement.Command)
            );
        }

        return default;
    }

    [LoggerMessage(
        4,
        LogLevel.Warning,
        "{Statement} is slow on '{Source}', at {Milliseconds:0.###} ms: {Sql}",
        EventName = "SlowStatement"
    )]
    private static partial void LogSlow(ILogger logger, string statement, string source, double milliseconds, string sql);
}
