using MapperGen.Sql.Syntax;

namespace MapperGen.Sql;

/// <summary>What a text does, and to which tables. It is worked out only if something watches statements.</summary>
internal sealed class SqlSummary
{
    private int _knownSensitiveColumns = -1;
    private bool _isSensitive;

    public SqlSummary(SqlTokens tokens, bool isKnownRead)
    {
        Tokens = tokens;
        IsKnownRead = isKnownRead;

        // In a script or after a WITH, the first write says the most.
        var write = tokens.Find(0, tokens.Count, index =>
            StartsStatement(tokens, index) && tokens[index].IsAny("INSERT", "REPLACE", "UPDATE", "DELETE", "MERGE", "COPY", "LOAD")
        );
        var verb = tokens[write < tokens.Count ? write : tokens.Find(0, tokens.Count, index => !tokens[index].Is("("))];
        Operation =
            verb.Is("WITH") ? "SELECT"
            : verb.Kind == SqlTokenKind.Word ? verb.Text.ToUpperInvariant()
            : "";
        Kind = Operation switch
        {
            "SELECT" or "VALUES" => StatementKind.Select,
            "INSERT" or "REPLACE" or "COPY" or "LOAD" => StatementKind.Insert,
            "UPDATE" or "MERGE" => StatementKind.Update,
            "DELETE" => StatementKind.Delete,
            _ => StatementKind.Other,
        };
        Tables = [.. TableNames(tokens).Distinct(StringComparer.OrdinalIgnoreCase)];
        HasEscapedName = tokens.Any(0, tokens.Count, index => StartsEscapedName(tokens, index));
        HidesTables = tokens.Any(0, tokens.Count, index => (index == 0 || tokens[index - 1].Is(";")) && !IsTransparent(tokens[index]));
    }

    public SqlTokens Tokens { get; }

    /// <summary>The verb, in capitals.</summary>
    public string Operation { get; }

    public StatementKind Kind { get; }

    /// <inheritdoc cref="CommandShape.IsKnownRead"/>
    public bool IsKnownRead { get; }

    public string[] Tables { get; }

    /// <summary>Whether it has a name such as <c>U&amp;"d\0061ta"</c>, which is not decoded and so may be any table's.</summary>
    public bool HasEscapedName { get; }

    /// <summary>Whether it may change tables that it does not name, as a procedure or DDL may.</summary>
    public bool HidesTables { get; }

    public bool MayWrite => Kind is not (StatementKind.Select or StatementKind.Other) || HidesTables;

    /// <summary>The verb and the tables, in the short form that names a span.</summary>
    public string Caption => field ??= string.Join(' ', [Operation, .. Tables]) is var text && text.Length > 255 ? text[..255] : text;

    /// <summary>Whether a bound value may be one of a sensitive column.</summary>
    public bool IsSensitive
    {
        get
        {
            // A project that is loaded later can bring more.
            if (SensitiveColumns.Count is var count && count != Volatile.Read(ref _knownSensitiveColumns))
            {
                _isSensitive = SensitiveColumns.AreBoundIn(Tokens, Tables);
                Volatile.Write(ref _knownSensitiveColumns, count);
            }

            return _isSensitive;
        }
    }

    /// <summary>Tells the verb of a statement, or of a <c>WITH</c>'s part, from the same word in <c>FOR UPDATE</c> or <c>REPLACE(...)</c>.</summary>
    public static bool StartsStatement(SqlTokens tokens, int index) =>
        (index == 0 || tokens[index - 1].IsAny(";", "(", ")")) && tokens[index].Kind == SqlTokenKind.Word && tokens[index + 1].IsName;

    private static bool IsTransparent(SqlToken verb) =>
        verb.IsAny(
            "SELECT",
            "WITH",
            "VALUES",
            "(",
            "INSERT",
            "REPLACE",
            "UPDATE",
            "DELETE",
            "MERGE",
            "COPY",
            "LOAD",
            "DO",
            "SAVEPOINT",
            "ROLLBACK",
            ";"
        );

    // It errs towards naming too much, which costs a cache only a miss.
    private static IEnumerable<string> TableNames(SqlTokens tokens)
    {
        var isInList = new Stack<bool>([false]);
        for (var (index, expectsTable) = (0, false); index < tokens.Count; index++)
        {
            var token = tokens[index];
            if (token.Is("("))
            {
                isInList.Push(expectsTable &= !tokens[index + 1].Is("WITH"));
            }
            else if (token.Is(")") && isInList.Count > 1)
            {
                (expectsTable, _) = (false, isInList.Pop());
            }
            else if (StartsTables(tokens, index) || EndsTables(tokens, index))
            {
                isInList.Pop();
                isInList.Push(expectsTable = !EndsTables(tokens, index));
            }
            else if (token.Is(","))
            {
                expectsTable = isInList.Peek();
            }
            else if (expectsTable && token.IsName && !tokens[index + 1].Is(".") && !IsModifier(tokens, index))
            {
                expectsTable = false;
                if (!token.IsAny("DUAL", "STDIN") && !IsNamedQuery(tokens, token.Name))
                {
                    yield return token.Name;
                }
            }
            else
            {
                expectsTable &= token.IsName || token.Is(".");
            }
        }
    }

    private static bool StartsTables(SqlTokens tokens, int index) =>
        tokens[index].IsAny("JOIN", "STRAIGHT_JOIN", "INTO", "TABLE", "TRUNCATE")
        || (tokens[index].Is("FROM") && !tokens[index - 1].Is("DISTINCT") && !tokens[index - 3].Is("EXTRACT"))
        || (tokens[index].Is("USING") && !tokens[index + 1].Is("("))
        || (tokens[index].IsAny("UPDATE", "INSERT", "REPLACE", "DELETE", "MERGE", "COPY") && StartsStatement(tokens, index));

    // After a dot the word is a column's name, and after FOR it belongs to an index hint.
    private static bool EndsTables(SqlTokens tokens, int index) =>
        !tokens[index - 1].IsAny(".", "FOR")
        && tokens[index]
            .IsAny(
                "SELECT",
                "WHERE",
                "SET",
                "VALUES",
                "GROUP",
                "HAVING",
                "ORDER",
                "LIMIT",
                "WINDOW",
                "RETURNING",
                "OUTPUT",
                "DUPLICATE",
                "CONFLICT",
                ";"
            );

    private static bool StartsEscapedName(SqlTokens tokens, int index) =>
        tokens[index].Is("U") && tokens[index + 1].Is("&") && tokens[index + 2].Kind == SqlTokenKind.QuotedName;

    private static bool IsModifier(SqlTokens tokens, int index) =>
        tokens[index]
            .IsAny("ONLY", "LATERAL", "IGNORE", "LOW_PRIORITY", "HIGH_PRIORITY", "DELAYED", "QUICK", "TOP", "IF", "NOT", "EXISTS", "OR")
        || tokens[index - 1].Is("OR");

    // Only if nothing before its definition could mean a real table of that name.
    private static bool IsNamedQuery(SqlTokens tokens, string name)
    {
        bool IsIt(int index) => tokens[index].IsName && string.Equals(tokens[index].Name, name, StringComparison.OrdinalIgnoreCase);
        return tokens[0].Is("WITH")
            && tokens.Find(0, tokens.Count, IsIt) is var first
            && tokens[first].Depth == 0
            && tokens[first + 1].Is("AS")
            && tokens[first + 2].Is("(")
            && !tokens.Any(first + 2, tokens.Closing(first + 2), IsIt);
    }
}
