using Microsoft.Extensions.Logging;

namespace MapperGen.Distributed;

/// <summary>What all the distributed transactions of a context share.</summary>
internal sealed record CommitServices(DecisionLog Log, LogCleaner LogCleaner, ILogger Logger, Action WakeRecovery);
