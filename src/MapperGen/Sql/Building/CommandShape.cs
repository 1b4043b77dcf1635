using MapperGen.Core;
using MapperGen.Sql.Syntax;

namespace MapperGen.Sql;

/// <summary>A statement without its values, spelled for one dialect. Worked out once and cached.</summary>
internal sealed class CommandShape
{
    private readonly SqlSyntax _syntax;
    private readonly SpelledText _spelled;
    private SqlScript? _tree;
    private CommandShape? _lastRewrite;
    private Attachments _attachments;

    /// <param name="markedText">The text, with marks for its values.</param>
    /// <param name="dialect">Spells the marks.</param>
    /// <param name="known">What the statement does, if MapperGen has written all of it.</param>
    public CommandShape(string markedText, SqlDialect dialect, StatementFacts? known = null)
    {
        MarkedText = markedText;
        _syntax = dialect.Syntax;
        IsBuiltIn = known is not null;
        Facts = known ?? StatementFacts.Of(Tree, dialect);
        _spelled = new SpelledText(this, dialect);
        Text = _spelled.Text;
        Roles = _spelled.Roles;
        NamesParameters = Facts.HasSeveralStatements;
    }

    /// <summary>The text as <see cref="SqlBuilder"/> collected it.</summary>
    public string MarkedText { get; }

    /// <summary>The text that is sent.</summary>
    public string Text { get; }

    public ValueRole[] Roles { get; private init; }

    /// <summary>Whether its placeholders were spelled for several statements.</summary>
    public bool NamesParameters { get; private init; }

    public StatementFacts Facts { get; }

    /// <summary>Whether MapperGen has written all of it, and knew its <see cref="Facts"/> without a parse.</summary>
    public bool IsBuiltIn { get; }

    /// <summary>The syntax tree of <see cref="MarkedText"/>. A built-in statement has none until something asks for it.</summary>
    public SqlScript Tree => _tree ??= SqlScript.Parse(MarkedText, _syntax);

    public bool IsParsed => _tree is not null;

    public SqlSummary Summary => field ??= new SqlSummary(Tree);

    /// <summary>Whether the same text will give this same object again, so that a connection can keep a command for it.</summary>
    public bool IsShared { get; set; }

    /// <summary>Where each value's mark stands in <see cref="MarkedText"/>. Empty if the text came spelled already.</summary>
    public ReadOnlySpan<int> MarkOffsets => _spelled.MarkOffsets;

    /// <summary>Where a position of <see cref="MarkedText"/> lies in <see cref="Text"/>.</summary>
    public int SpelledOffsetOf(int markedOffset) => _spelled.OffsetOf(markedOffset);

    /// <summary>Where a node of the <see cref="Tree"/> begins and ends in <see cref="Text"/>.</summary>
    public (int Start, int End) SpanOf(SqlNode node) =>
        (SpelledOffsetOf(Tree.Tokens[node.Start].Start), SpelledOffsetOf(Tree.Tokens[node.End - 1].End));

    /// <summary>The index of a node's value among the command's values; negative if the text does not tell.</summary>
    public int IndexOf(ParameterNode parameter)
    {
        var first = Tree.Tokens[parameter.Start];
        if (first.Kind == SqlTokenKind.Parameter)
        {
            return _spelled.MarkOffsets.BinarySearch(first.Start);
        }

        // A text that an interceptor has rewritten has the driver's own placeholders, of which PostgreSQL's have a number.
        return first.Is("$") && int.TryParse(Tree.Tokens[parameter.Start + 1].Text, out var number) ? number - 1 : -1;
    }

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

    /// <summary>The shape of the text that an interceptor has put in this one's place. It is spelled already, for the same values.</summary>
    public CommandShape Rewritten(string text, SqlDialect dialect)
    {
        if (text == Text)
        {
            return this;
        }

        if (_lastRewrite is { } last && last.Text == text)
        {
            return last;
        }

        var rewritten = new CommandShape(RawSql.Trust(text).ToString(), dialect) { Roles = Roles, NamesParameters = NamesParameters };
        _lastRewrite = rewritten;
        return rewritten;
    }
}
