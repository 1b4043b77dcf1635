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
    private readonly Dictionary<RowItem, HashSet<ColumnKind>> _united = [];

    /// <summary>For each alias, the columns that it renames.</summary>
    private ILookup<string, string> Aliases =>
        field ??= script.All<SqlNode>().SelectMany(RenamingsIn).ToLookup(pair => pair.Alias, pair => pair.Column);

    /// <summary>Whether the SQL itself casts the value to a time. The server then reads its text, as it does for a column.</summary>
    public static bool IsCast(ExpressionNode value, SqlTokens tokens) =>
        value.Parent is CastNode cast && tokens[cast.Type.Start].IsAny("TIMESTAMP", "TIMESTAMPTZ", "DATE", "TIME");

    /// <summary>Null if nothing tells, so that the value's own kind decides.</summary>
    public ColumnKind? Choose(ValuePlace place)
    {
        // The tree may not show what the value stands beside. If all times in the text are of one kind, that is it.
        if (!script.IsUnderstood && Only(KindsMentioned()) is { } only)
        {
            return only;
        }

        if (KindsAround(place) is { } kinds)
        {
            return Only(kinds);
        }

        var item = RowItem.Around(place.Value);
        if (KindsInOtherBranches(item) is { Count: > 0 } united)
        {
            return Only(united);
        }

        if (DerivedColumn.Of(item, script.Tokens) is not { } column)
        {
            return null;
        }

        var used = KindsOfUses(column);
        return Only(used.Count > 0 ? used : KindsOf(script.All<SqlNode>()));
    }

    private static ColumnKind? Only(HashSet<ColumnKind> kinds) => kinds.Count == 1 ? kinds.First() : null;

    private string NameAt(int token) => PostgreSqlDialect.Instance.NameOf(script.Tokens[token]);

    private IEnumerable<(string Alias, string Column)> RenamingsIn(SqlNode node)
    {
        if (node is SelectItemNode { Value: ColumnNode column, Alias: { } alias })
        {
            return [(NameAt(alias), NameAt(column.End - 1))];
        }

        // A list of names, as in "t (a, b)", renames by position.
        var (names, body) = node switch
        {
            CommonTableNode table => (table.Columns, table.Body),
            DerivedTableNode table => (table.ColumnAliases, table.Body),
            TableNode table => (table.ColumnAliases, (SqlNode?)table),
            _ => (null, null),
        };
        return names?.Select((name, position) => (NameAt(name.End - 1), ColumnAt(body, position) ?? "")) ?? [];
    }

    private string? ColumnAt(SqlNode? rows, int position) =>
        rows switch
        {
            TableNode table => columns.Find(new Target(script.Tokens.Text(table.Name.Start, table.Name.End), Column: null, position))?.Name,
            QueryNode { FirstTerm: SelectNode { Items: [{ Value: StarNode }], From: { Joins.Count: 0 } from } } => ColumnAt(
                from.First,
                position
            ),
            QueryNode { FirstTerm: SelectNode select } when select.Items.ElementAtOrDefault(position)?.Value is ColumnNode column => NameAt(
                column.End - 1
            ),
            _ => null,
        };

    private HashSet<ColumnKind> KindsMentioned()
    {
        var named = script.Tokens.Where(token => token.IsName).Select(PostgreSqlDialect.Instance.NameOf).SelectMany(columns.Named);
        return [.. named.Select(column => column.Kind).Where(kind => kind is ColumnKind.Timestamp or ColumnKind.TimestampTz)];
    }

    /// <summary>The kinds of time in the same column of a union's branches. With another kind, the value would convert them all.</summary>
    private HashSet<ColumnKind> KindsInOtherBranches(RowItem? item)
    {
        if (item?.Rows is not QueryNode { Body: SetOperationNode union })
        {
            return [];
        }

        if (!_united.TryGetValue(item, out var kinds))
        {
            var selects = union
                .Terms.Select(term => term is SubqueryNode bracketed ? bracketed.Query.FirstTerm : term)
                .OfType<SelectNode>();
            kinds = KindsOf([.. selects.SelectMany(select => select.Items.Skip(item.Position).Take(1)).SelectMany(Neighbours.Parts)]);
            _united[item] = kinds;
        }

        return kinds;
    }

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
