using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Sql;
using Microsoft.Extensions.Logging;

namespace MapperGen.Execution;

/// <summary>Writes each statement and its duration to the logger. Values appear only if the user asked for them.</summary>
internal sealed partial class StatementLog(ILogger logger, LiveSettings settings)
{
    // The exception itself stays out, since drivers quote values in their messages.
    public void Ended(Statement statement, Command command, long rows, Exception? failure, TimeSpan elapsed)
    {
        var level = failure is null or OperationCanceledException ? LogLevel.Debug : LogLevel.Error;
        if (!logger.IsEnabled(level))
        {
            return;
        }

        var sql = Describe(command);
        var error = failure?.GetType();
        if (error is null)
        {
            LogSucceeded(logger, statement.Id, rows, elapsed.TotalMilliseconds, sql);
        }
        else
        {
            LogFailed(logger, level, statement.Id, error, elapsed.TotalMilliseconds, sql);
        }
    }

    /// <summary>Whether the command's values may be shown, here or anywhere else.</summary>
    public bool ShowsValues(Command command) =>
        settings.Current.LogsValues && command.Values.Length > 0 && !command.Shape.Summary.IsSensitive;

    /// <summary>The command's text, with its values if they may be shown.</summary>
    public string Describe(Command command)
    {
        if (!ShowsValues(command))
        {
            return command.Shape.Text;
        }

        // A line break in a value could pass for a new entry of the log.
        var values = Array.ConvertAll(command.Values, value => value.ToInvariantText().ReplaceLineEndings(" "));
        return $"{command.Shape.Text} -- values: {string.Join(", ", values)}";
    }

    public void FailedInBackground(string work, Exception error) => LogFailedInBackground(logger, work, error.GetType());

    [LoggerMessage(3, LogLevel.Error, "{Statement}: {Error} in the background", EventName = "BackgroundWorkFailed")]
    private static partial void LogFailedInBackground(ILogger logger, string statement, Type error);

    [LoggerMessage(1, LogLevel.Debug, "{Statement}: {Rows} rows in {Milliseconds:0.###} ms: {Sql}", EventName = "StatementSucceeded")]
    private static partial void LogSucceeded(ILogger logger, string statement, long rows, double milliseconds, string sql);

    [LoggerMessage(EventId = 2, Message = "{Statement}: {Error} after {Milliseconds:0.###} ms: {Sql}", EventName = "StatementFailed")]
    private static partial void LogFailed(ILogger logger, LogLevel level, string statement, Type error, double milliseconds, string sql);
}
