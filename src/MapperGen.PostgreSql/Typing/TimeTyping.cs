using MapperGen.Sql.Syntax;

namespace MapperGen.PostgreSql;

/// <summary>
/// Chooses between <c>timestamp</c> and <c>timestamptz</c> for a time inside an expression. With the wrong one the server would
/// convert it by the session's zone, and so it would mean another time than it does straight beside its column.
/// </summary>
internal sealed class TimeTyping(SpelledTokens sql, TableColumns columns)
{
    private readonly SqlTokens _tokens = sql.Tokens;
    private readonly Dictionary<DerivedColumn, HashSet<ColumnKind>> _used = [];

    /// <summary>For each alias in a select list, the columns that it renames.</summary>
    private ILookup<string, string> Aliases =>
        field ??= Enumerable
            .Range(0, _tokens.Count)
            .Select(index => (Column: index, Alias: _tokens[index + 1].Is("AS") ? index + 2 : index + 1))
            .Where(pair => IsRenaming(pair.Column, pair.Alias))
            .ToLookup(pair => sql.NameAt(pair.Alias), pair => sql.NameAt(pair.Column));

    /// <summary>Whether the SQL itself casts the value to a time. The server then reads its text, as it does for a column.</summary>
    public static bool IsCast(SqlTokens tokens, int token)
    {
        var isCast = tokens[token + 1].Is("::") || (tokens[token + 1].Is("AS") && tokens[token - 2].Is("CAST"));
        return isCast && tokens[token + 2].IsAny("TIMESTAMP", "TIMESTAMPTZ", "DATE", "TIME");
    }

    /// <summary>Null if nothing tells, so that the value's own kind decides.</summary>
    public ColumnKind? Choose(int token, ValuePlace place)
    {
        if (KindsAround(token, place) is { } kinds)
        {
            return Only(kinds);
        }

        if (!place.IsInDerivedRow)
        {
            return null;
        }

        var used = DerivedColumn.Of(sql, token) is { } column ? KindsOfUses(column) : [];
        return Only(used.Count > 0 ? used : KindsIn(0, _tokens.Count));
    }

    private static ColumnKind? Only(HashSet<ColumnKind> kinds) => kinds.Count == 1 ? kinds.First() : null;

    private bool IsRenaming(int column, int alias) =>
        _tokens[column - 1].IsAny("SELECT", ",", ".")
        && _tokens[column].IsName
        && _tokens[alias].IsName
        && _tokens[alias + 1].IsAny(",", "FROM");

    /// <summary>The kinds of time that a token meets in its own query. Null if it meets none and is not stored.</summary>
    private HashSet<ColumnKind>? KindsAround(int token, ValuePlace place)
    {
        foreach (var (start, end) in sql.ExpressionsAround(token))
        {
            // What this does depends on the type, so its author has one in mind.
            if (_tokens.Any(token, end, index => _tokens[index].Is("AT") && _tokens[index + 1].Is("TIME")))
            {
                return [];
            }

            if (KindsIn(start, end) is { Count: > 0 } kinds)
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

        var kinds = new HashSet<ColumnKind>();
        var places = new ValuePlaces(sql);
        var close = _tokens.Closing(column.Open);
        foreach (var index in Enumerable.Range(0, _tokens.Count).Where(index => index < column.Open || index > close))
        {
            if (sql.IsColumnAt(index) && sql.NameAt(index) == column.Name)
            {
                kinds.UnionWith(KindsAround(index, places.At(index)) ?? []);
            }
            else if (_tokens[index].Is("*") && _tokens[index - 1].IsAny("SELECT", ",", "."))
            {
                kinds.UnionWith(places.TargetOfStar(index, column.Position) is { } target ? KindsOf(target) : []);
            }
        }

        _used[column] = kinds;
        return kinds;
    }

    private HashSet<ColumnKind> KindsOf(Target target) =>
        columns.Find(target) is { Kind: ColumnKind.Timestamp or ColumnKind.TimestampTz } column ? [column.Kind] : [];

    private HashSet<ColumnKind> KindsIn(int start, int end)
    {
        var kinds = new HashSet<ColumnKind>();
        for (var index = start; index < end; index++)
        {
            if (_tokens[index].IsAny("NOW", "CURRENT_TIMESTAMP", "CLOCK_TIMESTAMP", "STATEMENT_TIMESTAMP", "TRANSACTION_TIMESTAMP"))
            {
                kinds.Add(ColumnKind.TimestampTz);
            }
            else if (sql.IsColumnAt(index))
            {
                var name = sql.NameAt(index);
                kinds.UnionWith(Aliases[name].Append(name).SelectMany(columns.Named).Select(column => column.Kind));
            }
        }

        kinds.IntersectWith([ColumnKind.Timestamp, ColumnKind.TimestampTz]);
        return kinds;
    }
}
