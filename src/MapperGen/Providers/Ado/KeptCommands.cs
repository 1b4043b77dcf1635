using System.Data.Common;

namespace MapperGen;

/// <summary>A command that a connection keeps for one text, with its parameters.</summary>
internal sealed class KeptCommand(DbCommand command)
{
    public DbCommand Command => command;

    public int DefaultTimeout { get; } = command.CommandTimeout;

    public int Uses { get; set; }

    public bool IsPrepared { get; set; }
}

/// <summary>The commands of a warm connection. Nothing is ever evicted, since the connection itself is given back soon.</summary>
internal sealed class KeptCommands(DbConnection connection)
{
    private const int Most = 128;

    private readonly Dictionary<CommandShape, KeptCommand> _commands = [];

    /// <summary>Null if the text is not worth keeping, or there is no room.</summary>
    public KeptCommand? For(CommandShape shape) =>
        _commands.TryGetValue(shape, out var kept) ? kept : shape.IsShared && _commands.Count < Most ? _commands[shape] = new(connection.CreateCommand()) : null;

    public void Clear()
    {
        foreach (var kept in _commands.Values)
        {
            kept.Command.Dispose();
        }

        _commands.Clear();
    }
}
