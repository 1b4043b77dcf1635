namespace MapperGen.Core;

/// <summary>The settings that can change while a context runs. They are replaced as a whole.</summary>
internal sealed class LiveSettings(Settings first)
{
    public Settings Current { get; set; } = first;
}

internal sealed record Settings(TimeSpan? CommandTimeout, int? MaxPageSize, bool LogsValues, TimeSpan? LongTransactionThreshold)
{
    /// <summary>Drivers count in whole seconds, and in milliseconds that must fit an <see cref="int"/>.</summary>
    // Drivers count whole seconds, and turn them into milliseconds in an int.
    public int? TimeoutSeconds => CommandTimeout is { } limit ? (int)Math.Min(Math.Ceiling(limit.TotalSeconds), int.MaxValue / 1000) : null;
}
