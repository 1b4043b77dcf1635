using System.Collections.Concurrent;
using MapperGen.Execution;
using Microsoft.Extensions.Logging;

namespace MapperGen.Hosting;

/// <summary>The parts of the configuration that are not in force. Each is logged when it appears or its cause changes.</summary>
internal sealed partial class Rejections(ILogger logger)
{
    private readonly ConcurrentDictionary<string, string> _causes = new(SourceTable.Names);

    public IReadOnlyList<HealthProblem> Summaries =>
        [
            .. _causes
                .Keys.Order(StringComparer.Ordinal)
                .Select(part => new HealthProblem($"The new setting of {part} is rejected; the log says why.")),
        ];

    /// <summary>A null <paramref name="cause"/> says that the part is in order.</summary>
    public void Set(string part, string? cause)
    {
        if (cause is null)
        {
            _causes.TryRemove(part, out _);
        }
        else if (_causes.GetValueOrDefault(part) != cause)
        {
            _causes[part] = cause;
            LogRejected(logger, part, cause);
        }
    }

    [LoggerMessage(
        31,
        LogLevel.Error,
        "The new setting of {Part} is rejected, and the last good one stays: {Cause}",
        EventName = "SettingRejected"
    )]
    private static partial void LogRejected(ILogger logger, string part, string cause);
}
