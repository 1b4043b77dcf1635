using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis.Text;

namespace MapperGen.Generator.Diagnostics;

/// <summary>The way back from the SQL in an attribute to the characters of the C# strings that it is made of.</summary>
/// <param name="Value">The SQL.</param>
/// <param name="Pieces">The strings, in order; none if the attribute is in another assembly.</param>
internal sealed record SqlLiteral(string Value, EquatableArray<LiteralPiece> Pieces)
{
    public Position? Locate(Spot start, Spot end)
    {
        var from = OffsetOf(start);
        var to = OffsetOf(end);
        foreach (var piece in Pieces)
        {
            if (from < piece.Value.Length || ReferenceEquals(piece, Pieces[Pieces.Count - 1]))
            {
                return piece.Locate(from, to);
            }

            from -= piece.Value.Length;
            to -= piece.Value.Length;
        }

        return null;
    }

    private int OffsetOf(Spot spot)
    {
        var lineStart = 0;
        for (var line = 1; line < spot.Line; line++)
        {
            var lineEnd = Value.IndexOf('\n', lineStart);
            if (lineEnd < 0)
            {
                break;
            }

            lineStart = lineEnd + 1;
        }

        return Math.Min(Value.Length, lineStart + Math.Max(0, spot.Column - 1));
    }
}

/// <summary>
/// One string. <paramref name="Code"/> is its token, with quotes and escapes; null for a constant that is no plain literal.
/// </summary>
internal sealed record LiteralPiece(Position Position, string Value, string? Code)
{
    public Position Locate(int from, int to)
    {
        if (Code is null || Value.Length == 0)
        {
            return Position;
        }

        var first = Math.Min(from, Value.Length);
        var last = Math.Min(to, Value.Length);
        if (Code.Length == Value.Length + 2)
        {
            // Nothing in it is escaped.
            return Position with { Span = new TextSpan(Position.Span.Start + 1 + first, Math.Max(0, last - first)) };
        }

        var characters = (Code.StartsWith("\"\"\"", StringComparison.Ordinal) ? RawCharacters(Code) : EscapedCharacters(Code)).ToList();
        if (characters.Count != Value.Length)
        {
            return Position;
        }

        var start = first < Value.Length ? characters[first].Start : characters[first - 1].End;
        var end = last > first ? characters[last - 1].End : start;
        return Position with { Span = TextSpan.FromBounds(Position.Span.Start + start, Position.Span.Start + end) };
    }

    /// <summary>For each character of the string's value, the part of its code that stands for it.</summary>
    private static IEnumerable<TextSpan> EscapedCharacters(string code)
    {
        var isVerbatim = code[0] == '@';
        var at = isVerbatim ? 2 : 1;
        while (at < code.Length - 1)
        {
            var length = CharacterLength(code, at, isVerbatim);
            yield return new TextSpan(at, length);

            // An escape above U+FFFF stands for two UTF-16 characters.
            var isSurrogatePair = length == 10 && string.CompareOrdinal(code, at + 2, "0000", 0, 4) != 0;
            if (isSurrogatePair)
            {
                yield return new TextSpan(at, length);
            }

            at += length;
        }
    }

    private static int CharacterLength(string code, int at, bool isVerbatim)
    {
        if (isVerbatim)
        {
            return code[at] == '"' ? 2 : 1;
        }

        if (code[at] != '\\')
        {
            return 1;
        }

        return code[at + 1] switch
        {
            'u' => 6,
            'U' => 10,
            'x' => 2 + code.Skip(at + 2).Take(4).TakeWhile(Uri.IsHexDigit).Count(),
            _ => 2,
        };
    }

    private static IEnumerable<TextSpan> RawCharacters(string code)
    {
        var quotes = code.TakeWhile(c => c == '"').Count();
        var start = quotes;
        var end = code.Length - quotes;
        var indentation = 0;

        // A raw string of several lines loses its first and last, and from each of the others the indentation of the last.
        var lastBreak = code.LastIndexOf('\n');
        if (lastBreak >= 0)
        {
            start = code.IndexOf('\n') + 1;
            end = code[lastBreak - 1] == '\r' ? lastBreak - 1 : lastBreak;
            indentation = code.Length - quotes - lastBreak - 1;
        }

        var column = 0;
        for (var at = start; at < end; at++)
        {
            if (column >= indentation || code[at] is '\r' or '\n')
            {
                yield return new TextSpan(at, 1);
            }

            column = code[at] == '\n' ? 0 : column + 1;
        }
    }
}
