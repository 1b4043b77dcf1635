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
        var (from, to) = (OffsetOf(start), OffsetOf(end));
        foreach (var piece in Pieces)
        {
            if (from < piece.Value.Length || ReferenceEquals(piece, Pieces[Pieces.Count - 1]))
            {
                return piece.Locate(from, to);
            }

            (from, to) = (from - piece.Value.Length, to - piece.Value.Length);
        }

        return null;
    }

    private int OffsetOf(Spot spot)
    {
        var lineStart = 0;
        for (var line = 1; line < spot.Line && Value.IndexOf('\n', lineStart) is >= 0 and var end; line++)
        {
            lineStart = end + 1;
        }

        return Math.Min(Value.Length, lineStart + Math.Max(0, spot.Column - 1));
    }
}

/// <summary>One string. <paramref name="Code"/> is its token, with quotes and escapes; null for a constant that is no plain literal.</summary>
internal sealed record LiteralPiece(Position Position, string Value, string? Code)
{
    public Position Locate(int from, int to)
    {
        if (Code is null || Value.Length == 0)
        {
            return Position;
        }

        var (first, last) = (Math.Min(from, Value.Length), Math.Min(to, Value.Length));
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

    private static IEnumerable<TextSpan> EscapedCharacters(string code)
    {
        var isVerbatim = code[0] == '@';
        for (var at = isVerbatim ? 2 : 1; at < code.Length - 1; )
        {
            var length =
                isVerbatim ? (code[at] == '"' ? 2 : 1)
                : code[at] != '\\' ? 1
                : code[at + 1] switch
                {
                    'u' => 6,
                    'U' => 10,
                    'x' => 2 + code.Skip(at + 2).Take(4).TakeWhile(Uri.IsHexDigit).Count(),
                    _ => 2,
                };
            var isPair = length == 10 && string.CompareOrdinal(code, at + 2, "0000", 0, 4) != 0;
            for (var count = isPair ? 2 : 1; count > 0; count--)
            {
                yield return new TextSpan(at, length);
            }

            at += length;
        }
    }

    // A raw string of several lines loses its first and last, and from each of the others the indentation of the last.
    private static IEnumerable<TextSpan> RawCharacters(string code)
    {
        var (quotes, lastBreak) = (code.TakeWhile(c => c == '"').Count(), code.LastIndexOf('\n'));
        var (start, end, indentation) =
            lastBreak < 0
                ? (quotes, code.Length - quotes, 0)
                : (code.IndexOf('\n') + 1, lastBreak - (code[lastBreak - 1] == '\r' ? 1 : 0), code.Length - quotes - lastBreak - 1);
        for (int at = start, column = 0; at < end; column = code[at++] == '\n' ? 0 : column + 1)
        {
            if (column >= indentation || code[at] is '\r' or '\n')
            {
                yield return new TextSpan(at, 1);
            }
        }
    }
}
