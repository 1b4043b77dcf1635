using MapperGen.Sql.Syntax;

namespace MapperGen.Sql;

/// <summary>What a text does, and to which tables. It is worked out only if something watches statements.</summary>
internal sealed class SqlSummary
{
    /// <summary>OpenTelemetry's limit on a query's summary.</summary>
    private const int MaxCaptionLength = 255;

    private readonly SqlScript _script;
    private int _knownSensitiveColumns = -1;
    private bool _isSensitive;

    public SqlSummary(SqlScript script)
    {
        _script = script;
        var statements = script.All<StatementNode>();
        Operation = OperationOf(statements, script.Tokens);
        Kind = Operation switch
        {
            "SELECT" => StatementKind.Select,
            "INSERT" or "REPLACE" or "COPY" or "LOAD" => StatementKind.Insert,
            "UPDATE" or "MERGE" => StatementKind.Update,
            "DELETE" => StatementKind.Delete,
            _ => StatementKind.Other,
        };
        Tables = [.. StoredTables.Of(script).Select(table => table.Name.Name).Distinct(StringComparer.OrdinalIgnoreCase)];
        HasEscapedName = script.Tokens.Any(0, script.Tokens.Count, index => StartsEscapedName(script.Tokens, index));
        HidesTables = !script.IsUnderstood || statements.OfType<OtherStatementNode>().Any(other => !IsTransparent(other, script.Tokens));
    }

    /// <summary>The verb, in capitals.</summary>
    public string Operation { get; }

    public StatementKind Kind { get; }

    public string[] Tables { get; }

    /// <summary>Whether it has a name such as <c>U&amp;"d\0061ta"</c>, which is not decoded and so may be any table's.</summary>
    public bool HasEscapedName { get; }

    /// <summary>Whether it may change tables that it does not name, as a procedure, DDL or a text that is not understood may.</summary>
    public bool HidesTables { get; }

    public bool MayWrite => Kind is not (StatementKind.Select or StatementKind.Other) || HidesTables;

    /// <summary>The verb and the tables, in the short form that names a span.</summary>
    public string Caption => field ??= Shortened(string.Join(' ', [Operation, .. Tables]));

    /// <summary>Whether a bound value may be one of a sensitive column.</summary>
    public bool IsSensitive
    {
        get
        {
            // A project that is loaded later can bring more.
            var count = SensitiveColumns.Count;
            if (count != Volatile.Read(ref _knownSensitiveColumns))
            {
                _isSensitive = SensitiveColumns.AreBoundIn(_script);
                Volatile.Write(ref _knownSensitiveColumns, count);
            }

            return _isSensitive;
        }
    }

    private static string Shortened(string caption) => caption.Length > MaxCaptionLength ? caption[..MaxCaptionLength] : caption;

    private static string OperationOf(List<StatementNode> statements, SqlTokens tokens)
    {
        // In a script or after a WITH, the first write says the most. A write that is only explained says nothing.
        var writes = statements.Where(statement =>
            statement
                is OtherStatementNode { Kind: OtherKind.Copy }
                    or WriteNode { Parent: not OtherStatementNode { Kind: OtherKind.Explain } }
        );
        var main = writes.MinBy(VerbOf) ?? statements.FirstOrDefault();
        if (main is QueryNode)
        {
            return "SELECT";
        }

        var verb = tokens[main is null ? 0 : VerbOf(main)];
        return verb.Kind == SqlTokenKind.Word ? verb.Text.ToUpperInvariant() : "";
    }

    private static int VerbOf(StatementNode statement) => statement is WriteNode write ? write.Verb : statement.Start;

    private static bool IsTransparent(OtherStatementNode statement, SqlTokens tokens)
    {
        // MySQL's DO only works out expressions. PostgreSQL's runs a block of code, which is a text.
        var verb = tokens[statement.Start];
        var hasText = tokens[statement.Start + 1].Kind == SqlTokenKind.Text || tokens[statement.Start + 1].Is("LANGUAGE");
        return statement.Kind == OtherKind.Copy || verb.IsAny("SAVEPOINT", "ROLLBACK") || (verb.Is("DO") && !hasText);
    }

    private static bool StartsEscapedName(SqlTokens tokens, int index) =>
        tokens[index].Is("U") && tokens[index + 1].Is("&") && tokens[index + 2].Kind == SqlTokenKind.QuotedName;
}
