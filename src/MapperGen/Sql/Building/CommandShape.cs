using System.Text;
using MapperGen.Core;
using MapperGen.Sql.Syntax;

namespace MapperGen.Sql;

/// <summary>A statement without its values, spelled for one dialect. Worked out once and cached.</summary>
internal sealed class CommandShape
{
    // Marks are private-use characters, so that no search for SQL punctuation can hit one.
    private const int FirstMark = 0xE000;
    private const int KindsPerRole = 32;

    private readonly SqlSyntax _syntax;
    private CommandShape? _lastRewrite;
    private Attachments _attachments;

    /// <param name="markedText">The text, with marks for its values.</param>
    /// <param name="dialect">Spells the marks.</param>
    /// <param name="original">If the text is spelled already, the shape whose values it takes.</param>
    public CommandShape(string markedText, SqlDialect dialect, CommandShape? original = null)
    {
        (MarkedText, _syntax) = (markedText, dialect.Syntax);
        var tokens = SqlLexer.Lex(markedText, dialect.Syntax);
        HasSeveralStatements = tokens.Any(0, tokens.Count - 1, index => tokens[index].Is(";"));
        IsPlainRead = !HasSeveralStatements && PlainRead.Is(tokens);
        IsKnownRead = IsPlainRead && !SessionState.RunsUnknownCode(markedText, tokens);
        IsStateless = !HasSeveralStatements && SessionState.IsUntouchedBy(markedText, tokens);
        TransactionEffect = IsStateless ? TransactionEffect.None : TransactionEffects.Of(markedText, tokens, dialect);
        ChangesSchema = !IsStateless && tokens.Any(0, tokens.Count, index => tokens[index].IsAny("CREATE", "ALTER", "DROP", "RENAME"));
        ReturnsWrittenRows = !HasSeveralStatements && !IsPlainRead && tokens.Any(0, tokens.Count, index => tokens[index].Is("RETURNING"));
        HasFixedColumns = IsPlainRead && !tokens.Any(0, tokens.Count, index => SelectsAllColumns(tokens, index));
        Roles = new ValueRole[markedText.AsSpan().Count(SqlLexer.ParameterMark)];
        if (Roles.Length > dialect.MaxParameters)
        {
            throw new ArgumentException(
                $"The statement binds {Roles.Length} values, and {dialect.Name} takes at most {dialect.MaxParameters}. Split it into several."
            );
        }

        Text = Spell(tokens, dialect);
        (Roles, NamesParameters) = (original?.Roles ?? Roles, original?.NamesParameters ?? HasSeveralStatements);
    }

    /// <summary>The text as <see cref="SqlBuilder"/> collected it.</summary>
    public string MarkedText { get; }

    /// <summary>The text that is sent.</summary>
    public string Text { get; }

    public ValueRole[] Roles { get; }

    public bool HasSeveralStatements { get; }

    /// <summary>Whether its placeholders were spelled for several statements.</summary>
    public bool NamesParameters { get; }

    public SqlSummary Summary => field ??= new SqlSummary(SqlLexer.Lex(MarkedText, _syntax), IsKnownRead);

    /// <summary>Whether it is a query that takes no lock and names no write, and so may run on a replica.</summary>
    public bool IsPlainRead { get; }

    /// <summary>Whether it is a plain read that also calls no unknown function, which could write.</summary>
    public bool IsKnownRead { get; }

    /// <summary>Whether it can share a connection with other callers' statements, with no reset in between.</summary>
    public bool IsStateless { get; }

    public TransactionEffect TransactionEffect { get; }

    /// <summary>Whether it may be DDL, after which nothing that is known of a table holds.</summary>
    public bool ChangesSchema { get; }

    /// <summary>Whether it is one write that gives rows.</summary>
    public bool ReturnsWrittenRows { get; }

    /// <summary>Whether the text alone says what its result's columns are called.</summary>
    public bool HasFixedColumns { get; }

    /// <summary>Whether the same text will give this same object again, so that a connection can keep a command for it.</summary>
    public bool IsShared { get; set; }

    /// <summary>Where paging keeps what it has learnt about the text.</summary>
    public object? Outline { get; set; }

    public static char Mark(ValueKind kind, ValueRole role) => (char)(FirstMark + ((int)role * KindsPerRole) + (int)kind);

    /// <summary>What a higher layer has worked out from the text and attached; null if it has not.</summary>
    public T? Find<T>()
        where T : class, IAttachment => _attachments.Find<T>();

    /// <summary>Keeps it with the shape, in place of any other of its type, and returns it.</summary>
    public T Attach<T>(T attachment)
        where T : class, IAttachment
    {
        _attachments.Set(attachment);
        return attachment;
    }

    /// <summary>The shape of the text that an interceptor has put in this one's place.</summary>
    public CommandShape Rewritten(string text, SqlDialect dialect) =>
        text == Text ? this
        : _lastRewrite is { } last && last.Text == text ? last
        : _lastRewrite = new CommandShape(RawSql.Trust(text).ToString(), dialect, this);

    // A star after a bracket counts rows. One that multiplies is taken for all columns, which costs only speed.
    public static bool SelectsAllColumns(SqlTokens tokens, int index) =>
        tokens[index].Is("TABLE") || (tokens[index].Is("*") && !tokens[index - 1].Is("("));

    private string Spell(SqlTokens tokens, SqlDialect dialect)
    {
        var text = new StringBuilder(MarkedText.Length);
        var roles = new ValueRoles(tokens);
        var (copied, count) = (0, 0);
        for (var index = 0; index < tokens.Count; index++)
        {
            if (tokens[index] is not { Kind: SqlTokenKind.Parameter } token || MarkedText[token.End - 1] < FirstMark)
            {
                continue;
            }

            var (role, kind) = Math.DivRem(MarkedText[token.End - 1] - FirstMark, KindsPerRole);
            Roles[count] = (ValueRole)role == ValueRole.Written ? roles.At(index) : (ValueRole)role;
            var placeholder = dialect.Placeholder(count, (ValueKind)kind, Roles[count], HasSeveralStatements);
            var value = new BoundValue(count, (ValueKind)kind, Roles[count], placeholder);
            if (dialect.Respell(tokens, roles, index, value) is var (firstToken, replacement))
            {
                text.Append(MarkedText, copied, tokens[firstToken].Start - copied).Append(replacement);
                copied = token.End;
                count++;
                continue;
            }

            text.Append(MarkedText, copied, token.Start - copied);

            // "limit{n}and" has to stay three tokens.
            text.Append(tokens[index - 1] is { Kind: SqlTokenKind.Word } before && before.End == token.Start ? " " : "");
            text.Append(placeholder);
            text.Append(
                tokens[index + 1] is { Kind: SqlTokenKind.Word or SqlTokenKind.Number } after && after.Start == token.End ? " " : ""
            );
            (copied, count) = (token.End, count + 1);
        }

        return count == Roles.Length
            ? text.Append(MarkedText, copied, MarkedText.Length - copied).ToString()
            : throw new ArgumentException(
                "A value stands inside SQL quotes or a comment, where it cannot be bound. Write name = {name} without quotes, and build a LIKE pattern in C#."
            );
    }
}
