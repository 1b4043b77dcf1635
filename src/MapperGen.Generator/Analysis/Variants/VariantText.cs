using System.Text;
using MapperGen.Generator.Model;

namespace MapperGen.Generator.Analysis.Variants;

/// <summary>Collects the text of a variant, and notes where each stretch of it came from.</summary>
internal sealed class VariantText
{
    private readonly StringBuilder _text = new();
    private readonly List<Stretch> _stretches = [];

    /// <summary>How many branches are around what is being written.</summary>
    public int OpenBranches { get; set; }

    public void Append(XmlText written, SqlPart? placeholder = null, string? spelling = null)
    {
        spelling ??= written.Value;
        if (placeholder is not null || written.Spot.Line > 0)
        {
            _stretches.Add(new Stretch(_text.Length, spelling.Length, written, placeholder) { IsConditional = OpenBranches > 0 });
        }

        _text.Append(spelling);
    }

    /// <summary>Writes a body between an opening and a closing, unless it is blank. What an override removes becomes spaces, so that no offset moves.</summary>
    public void Enclose(Frame frame, Action writeBody)
    {
        var (before, stretches) = (_text.Length, _stretches.Count);
        Spaced(frame.Opening);
        var start = _text.Length;
        writeBody();
        var body = _text.ToString(start, _text.Length - start);
        if (string.IsNullOrWhiteSpace(body))
        {
            _text.Length = before;
            _stretches.RemoveRange(stretches, _stretches.Count - stretches);
            _text.Append(' ');
            return;
        }

        // In a mapper file a line break and a space are alike.
        var (head, tail) = (string.Concat(body.TrimStart().Take(100).Select(c => char.IsWhiteSpace(c) ? ' ' : c)), body.TrimEnd());
        var first = frame
            .PrefixOverrides.Split('|')
            .FirstOrDefault(word => word.Length > 0 && head.StartsWith(word, StringComparison.OrdinalIgnoreCase))
            ?? "";
        var last = frame
            .SuffixOverrides.Split('|')
            .Select(word => word.Trim())
            .FirstOrDefault(word => word.Length > 0 && tail.EndsWith(word, StringComparison.OrdinalIgnoreCase))
            ?? "";
        Blank(start + body.Length - body.TrimStart().Length, first is [_, .., '('] ? first.Length - 1 : first.Length);
        Blank(start + tail.Length - last.Length, last.Length);
        Spaced(frame.Closing);
    }

    public SqlVariant ToVariant(SqlStatement statement) => new(statement, _text.ToString(), _stretches);

    private void Spaced(XmlText? text)
    {
        _text.Append(' ');
        if (text is not null)
        {
            Append(text);
            _text.Append(' ');
        }
    }

    private void Blank(int start, int length) => _text.Remove(start, length).Insert(start, " ", length);
}
