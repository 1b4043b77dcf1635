using System.Text;

namespace MapperGen.Sql;

/// <summary>Changes to a text, which may be collected in any order. They must not overlap, and one that is repeated counts once.</summary>
internal sealed class TextEdits
{
    private readonly List<(int Start, int End, string Text)> _edits = [];

    public void Replace(int start, int end, string text) => _edits.Add((start, end, text));

    public void Insert(int at, string text) => Replace(at, at, text);

    public string ApplyTo(string text)
    {
        if (_edits.Count == 0)
        {
            return text;
        }

        var result = new StringBuilder(text.Length + _edits.Sum(edit => edit.Text.Length));
        var copied = 0;
        foreach (var (start, end, replacement) in _edits.Distinct().OrderBy(edit => edit.Start))
        {
            result.Append(text, copied, start - copied).Append(replacement);
            copied = end;
        }

        return result.Append(text, copied, text.Length - copied).ToString();
    }
}
