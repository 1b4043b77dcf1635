using System.Text;
using MapperGen.Sql.Syntax;

namespace MapperGen.Sql;

/// <summary>A marked text with the dialect's placeholders in the place of its marks.</summary>
internal sealed class SpelledText
{
    private readonly int[] _markOffsets;

    /// <summary>For each mark, by how much the text after it has moved.</summary>
    private readonly int[] _shifts;

    public SpelledText(CommandShape shape, SqlDialect dialect)
    {
        var marked = shape.MarkedText;
        _markOffsets = FindMarks(shape, dialect);
        _shifts = new int[_markOffsets.Length];
        Roles = new ValueRole[_markOffsets.Length];

        var text = new StringBuilder(marked.Length);
        var copied = 0;
        foreach (var (index, offset) in _markOffsets.Index())
        {
            var (kind, role) = ValueMark.Decode(marked, offset);
            Roles[index] = role == ValueRole.Written ? ValueRoles.Of(shape.Tree.ParameterAt(offset), shape.Tree.Tokens) : role;
            var placeholder = dialect.Placeholder(index, kind, Roles[index], shape.Facts.HasSeveralStatements);
            var value = new BoundValue(index, offset, kind, Roles[index], placeholder);
            var (start, spelling) = dialect.Respell(shape, value) ?? new Respelling(offset, Spaced(marked, value));
            text.Append(marked, copied, start - copied).Append(spelling);
            copied = offset + ValueMark.Length;
            _shifts[index] = text.Length - copied;
        }

        Text = text.Append(marked, copied, marked.Length - copied).ToString();
    }

    public string Text { get; }

    public ValueRole[] Roles { get; }

    public ReadOnlySpan<int> MarkOffsets => _markOffsets;

    /// <summary>Where a position of the marked text, outside any mark, lies in <see cref="Text"/>.</summary>
    public int OffsetOf(int markedOffset)
    {
        var found = Array.BinarySearch(_markOffsets, markedOffset);
        var marksBefore = found >= 0 ? found : ~found;
        return marksBefore == 0 ? markedOffset : markedOffset + _shifts[marksBefore - 1];
    }

    private static int[] FindMarks(CommandShape shape, SqlDialect dialect)
    {
        var marked = shape.MarkedText;
        var offsets = new int[marked.AsSpan().Count(SqlLexer.ParameterMark)];
        if (offsets.Length > dialect.MaxParameters)
        {
            throw new ArgumentException(
                $"The statement binds {offsets.Length} values, and {dialect.Name} takes at most {dialect.MaxParameters}. Split it into several."
            );
        }

        for (var index = 0; index < offsets.Length; index++)
        {
            offsets[index] = marked.IndexOf(SqlLexer.ParameterMark, index == 0 ? 0 : offsets[index - 1] + 1);
        }

        var areAllMarks = Array.TrueForAll(offsets, offset => ValueMark.IsAt(marked, offset));
        if (!areAllMarks || (!shape.IsBuiltIn && CountValueTokens(shape.Tree.Tokens) != offsets.Length))
        {
            throw new ArgumentException(
                "A value stands inside SQL quotes or a comment, where it cannot be bound. Write name = {name} without quotes, and build a LIKE pattern in C#."
            );
        }

        return offsets;
    }

    private static int CountValueTokens(SqlTokens tokens) => tokens.Where(token => token.Kind == SqlTokenKind.Parameter).Count();

    // "limit{n}and" has to stay three tokens.
    private static string Spaced(string marked, BoundValue value)
    {
        var before = IsWordPartAt(marked, value.Offset - 1) ? " " : "";
        var after = IsWordPartAt(marked, value.Offset + ValueMark.Length) ? " " : "";
        return before + value.Placeholder + after;
    }

    private static bool IsWordPartAt(string text, int offset) =>
        offset >= 0 && offset < text.Length && (char.IsLetterOrDigit(text[offset]) || text[offset] == '_');
}
