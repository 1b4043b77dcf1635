namespace MapperGen.ZooKeeper;

/// <summary>
/// Why a node's content is unusable, and the fix. The message reaches logs, so it quotes nothing from the node,
/// not even a key: one stray line break makes a key of half a password. For that reason it has no inner exception either.
/// </summary>
internal sealed class NodeException(string message) : Exception(message);
