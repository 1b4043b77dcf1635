using Microsoft.Extensions.Logging;

namespace MapperGen.Api;

/// <summary>Lets a program without a logging framework see its statements.</summary>
internal sealed class DelegateLogger(Action<string> write) : ILogger
{
    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    ) => write(formatter(state, exception));
}
