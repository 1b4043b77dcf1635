using System.Text;
using MapperGen.Generator.Model;
using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Analysis.Variants;

/// <summary>Collects the text of a variant, and notes where each stretch of it came from.</summary>
internal sealed class VariantText
{
    private const int MaxOverrideLength = 100;

    private readonly StringBuilder _text = new();
    private readonly List<Stretch> _stretches = [];

    /// <summary>How many branches are around what is being written.</summary>
    public int OpenBranches { get; set; }

    /// <summary>Appends source text. A placeholder may be given another <paramref name="spelling"/> than its own.</summary>
    public void Append(XmlText written, SqlPart? placeholder = null, string? spelling = null)
    {
        spelling ??= written.Value;
        var isFromAuthor = written.Spot.Line > 0;
        if (placeholder is not null || isFromAuthor)
        {
            _stretches.Add(new Stretch(_text.Length, spelling.Length, written, placeholder) { IsConditional = OpenBranches > 0 });
        }

        _text.Append(spelling);
    }

    /// <summary>Writes a body between an opening and a closing, unless it is blank. A loop has no <paramref name="trim"/>.</summary>
    public void Enclose(Frame frame, TrimRules? trim, Action writeBody)
    {
        var lengthBefore = _text.Length;
        var stretchesBefore = _stretches.Count;
        AppendBetweenSpaces(frame.Opening);
        var bodyStart = _text.Length;
        writeBody();
        var body = _text.ToString(bodyStart, _text.Length - bodyStart);
        if (string.IsNullOrWhiteSpace(body))
        {
            _text.Length = lengthBefore;
            _stretches.RemoveRange(stretchesBefore, _stretches.Count - stretchesBefore);
            _text.Append(' ');
            return;
        }

        if (trim is { } rules)
        {
            RemoveOverrides(rules, body, bodyStart);
        }

        AppendBetweenSpaces(frame.Closing);
    }

    public SqlVariant ToVariant(SqlStatement statement) => new(statement, _text.ToString(), _stretches);

    private void RemoveOverrides(TrimRules rules, string body, int bodyStart)
    {
        // This is the text as it was written. In the generated code, a mapper file's line breaks have become spaces.
        var fromFirstWord = body.TrimStart();
        var head = string.Concat(fromFirstWord.Take(MaxOverrideLength).Select(c => char.IsWhiteSpace(c) ? ' ' : c));
        ReplaceWithSpaces(bodyStart + body.Length - fromFirstWord.Length, rules.LengthToRemoveAtStart(head.AsSpan()));

        var toLastWord = body.TrimEnd();
        var suffixLength = rules.LengthToRemoveAtEnd(toLastWord.AsSpan());
        ReplaceWithSpaces(bodyStart + toLastWord.Length - suffixLength, suffixLength);
    }

    private void AppendBetweenSpaces(XmlText? text)
    {
        _text.Append(' ');
        if (text is not null)
        {
            Append(text);
            _text.Append(' ');
        }
    }

    // Removing the characters would move the offsets of the stretches.
    private void ReplaceWithSpaces(int start, int length) => _text.Remove(start, length).Insert(start, " ", length);
}
