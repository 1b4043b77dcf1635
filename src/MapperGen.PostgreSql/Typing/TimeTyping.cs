using MapperGen.Sql.Syntax;

namespace MapperGen.PostgreSql;

/// <summary>
/// Chooses between <c>timestamp</c> and <c>timestamptz</c> for a time inside an expression. With the wrong one the server would
/// convert it by the session's zone, and so it would mean another time than it does straight beside its column.
/// </summary>
internal sealed class TimeTyping(SqlScript script, TableColumns columns)
{
    private static readonly WordSet Clocks = new("now current_timestamp clock_timestamp statement_timestamp transaction_timestamp");

    private readonly Dictionary<DerivedColumn, HashSet<ColumnKind>> _used = [];

    /// <summary>For each alias in a select list, the columns that it renames.</summary>
    private ILookup<string, string> Aliases =>
        field ??= script
            .All<SelectItemNode>()
            .Where(item => item is { Value: ColumnNode, Alias: not null })
            .ToLookup(item => NameAt(item.Alias!.Value), item => NameAt(item.Value.End - 1));

    /// <summary>Whether the SQL itself casts the value to a time. The server then reads its text, as it does for a column.</summary>
    public static bool IsCast(ExpressionNode value, SqlTokens tokens) =>
        value.Parent is CastNode cast && tokens[cast.Type.Start].IsAny("TIMESTAMP", "TIMESTAMPTZ", "DATE", "TIME");

    /// <summary>Null if nothing tells, so that the value's own kind decides.</summary>
    public ColumnKind? Choose(ValuePlace place)
    {
        if (KindsAround(place) is { } kinds)
        {
            return Only(kinds);
        }

        if (DerivedColumn.Of(RowItem.Around(place.Value), script.Tokens) is not { } column)
        {
            return null;
        }

        var used = KindsOfUses(column);
        return Only(used.Count > 0 ? used : KindsOf(script.All<SqlNode>()));
    }

    private static ColumnKind? Only(HashSet<ColumnKind> kinds) => kinds.Count == 1 ? kinds.First() : null;

    private string NameAt(int token) => PostgreSqlDialect.Instance.NameOf(script.Tokens[token]);

    /// <summary>The kinds of time that an expression meets in its own query. Null if it meets none and is not stored.</summary>
    private HashSet<ColumnKind>? KindsAround(ValuePlace place)
    {
        foreach (var expression in Neighbours.Around(place.Value))
        {
            var parts = Neighbours.Parts(expression).ToList();

            // What this does depends on the type, so its author has one in mind.
            if (parts.Exists(part => part is ConstructNode { Kind: ConstructKind.AtTimeZone } && part.End > place.Value.Start))
            {
                return [];
            }

            if (KindsOf(parts) is { Count: > 0 } kinds)
            {
                return kinds;
            }
        }

        return place.Target is { } target ? KindsOf(target) : null;
    }

    /// <summary>The kinds of time that a derived column meets where the rest of the statement reads it.</summary>
    private HashSet<ColumnKind> KindsOfUses(DerivedColumn column)
    {
        // Each row of a long list asks the same.
        if (_used.TryGetValue(column, out var known))
        {
            return known;
        }

        var named = column.Uses(script).SelectMany(use => KindsAround(use) ?? []);
        HashSet<ColumnKind> kinds = [.. named, .. column.TargetsBehindStars(script).SelectMany(KindsOf)];
        _used[column] = kinds;
        return kinds;
    }

    private HashSet<ColumnKind> KindsOf(Target target) =>
        columns.Find(target) is { Kind: ColumnKind.Timestamp or ColumnKind.TimestampTz } column ? [column.Kind] : [];

    private HashSet<ColumnKind> KindsOf(List<SqlNode> nodes)
    {
        var kinds = new HashSet<ColumnKind>();
        foreach (var node in nodes)
        {
            if (node is CallNode or KeywordNode && Clocks.Contains(script.Tokens[node.Start]))
            {
                kinds.Add(ColumnKind.TimestampTz);
            }
            else if (node is ColumnNode)
            {
                var name = NameAt(node.End - 1);
                kinds.UnionWith(Aliases[name].Append(name).SelectMany(columns.Named).Select(column => column.Kind));
            }
        }

        kinds.IntersectWith([ColumnKind.Timestamp, ColumnKind.TimestampTz]);
        return kinds;
    }
}
