using System.ComponentModel;
using MapperGen.Core;
using MapperGen.Operations;

namespace MapperGen.Infrastructure;

/// <summary>Takes in one result set of several.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ResultSet
{
    private protected ResultSet() { }

    internal abstract bool ReadsSingles { get; }

    /// <summary>Gives what to call for each row.</summary>
    internal abstract Action Open(ValueReader reader, string statement);

    internal abstract ValueTask CompleteAsync(SqlWriter statement, Io io);
}

/// <summary>Takes in one result set of several.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ResultSet<T>(RowMap<T> map) : ResultSet
{
    private readonly RowMap<T> _map = RowAssembler<T>.For(map);

    /// <summary>The rows.</summary>
    public List<T> Rows { get; private set; } = [];

    internal override bool ReadsSingles => _map.ReadsSingles;

    internal override Action Open(ValueReader reader, string statement)
    {
        Row? row = null;
        return () =>
        {
            row ??= new Row(reader, _map, statement);
            _map.AddTo(Rows, row);
        };
    }

    internal override async ValueTask CompleteAsync(SqlWriter statement, Io io) =>
        Rows = await statement.CompleteAsync(Rows, _map, io).ConfigureAwait(false);
}
