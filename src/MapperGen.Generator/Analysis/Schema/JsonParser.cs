using System.Globalization;
using System.Text;

namespace MapperGen.Generator.Analysis.Schema;

/// <summary>
/// Reads JSON, with comments and trailing commas. A generator cannot bring a JSON library into every compiler that hosts it.
/// </summary>
internal sealed class JsonParser
{
    private const int MaxDepth = 16;

    private readonly string _text;
    private int _at;

    private JsonParser(string text) => _text = text;

    private char Next => _at < _text.Length ? _text[_at] : '\0';

    public static JsonValue Parse(string text)
    {
        var parser = new JsonParser(text);
        var root = parser.ReadValue(depth: 0);
        parser.SkipBlanks();
        return parser._at == text.Length ? root : throw parser.Unexpected("the end of the file");
    }

    private JsonValue ReadValue(int depth)
    {
        SkipBlanks();
        var start = _at;
        if (depth > MaxDepth)
        {
            throw new SchemaFormatException($"it nests deeper than {MaxDepth}", start);
        }

        return new JsonValue(ReadContent(depth), start);
    }

    private object? ReadContent(int depth)
    {
        if (Take('{'))
        {
            return ReadObject(depth);
        }

        if (Take('['))
        {
            return ReadList(depth);
        }

        return Take('"') ? ReadText() : ReadWord();
    }

    private Dictionary<string, JsonValue> ReadObject(int depth)
    {
        var properties = new Dictionary<string, JsonValue>();
        while (!Take('}'))
        {
            var start = _at;
            Expect('"', "a name in quotes");
            var name = ReadText();
            if (properties.ContainsKey(name))
            {
                throw new SchemaFormatException($"\"{name}\" is given twice", start);
            }

            Expect(':', "':'");
            properties[name] = ReadValue(depth + 1);
            RequireCommaOr('}');
        }

        return properties;
    }

    private List<JsonValue> ReadList(int depth)
    {
        var items = new List<JsonValue>();
        while (!Take(']'))
        {
            items.Add(ReadValue(depth + 1));
            RequireCommaOr(']');
        }

        return items;
    }

    private string ReadText()
    {
        var text = new StringBuilder();
        for (; Next != '"'; _at++)
        {
            if (Next < ' ')
            {
                throw Unexpected("a closing quote");
            }

            text.Append(Next == '\\' ? ReadEscape() : Next);
        }

        _at++;
        return text.ToString();
    }

    private char ReadEscape()
    {
        _at++;
        if (Next != 'u')
        {
            return Next switch
            {
                '"' or '\\' or '/' => Next,
                'b' => '\b',
                'f' => '\f',
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                _ => throw Unexpected("an escape such as \\\\"),
            };
        }

        var digits = _text.Substring(_at + 1, Math.Min(4, _text.Length - _at - 1));
        _at += digits.Length;
        return ushort.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var code)
            ? (char)code
            : throw Unexpected("four hexadecimal digits");
    }

    private object? ReadWord()
    {
        var start = _at;
        while (char.IsLetterOrDigit(Next) || Next is '.' or '-' or '+')
        {
            _at++;
        }

        var word = _text.Substring(start, _at - start);
        return word switch
        {
            "null" => null,
            "true" or "false" => word == "true",
            _ => double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                ? number
                : throw new SchemaFormatException("a value is expected", start),
        };
    }

    private void RequireCommaOr(char closing)
    {
        if (!Take(',') && Next != closing)
        {
            throw Unexpected($"',' or '{closing}'");
        }
    }

    private bool Take(char symbol)
    {
        SkipBlanks();
        if (Next != symbol)
        {
            return false;
        }

        _at++;
        return true;
    }

    private void Expect(char symbol, string description)
    {
        if (!Take(symbol))
        {
            throw Unexpected(description);
        }
    }

    private void SkipBlanks()
    {
        while (true)
        {
            if (char.IsWhiteSpace(Next) || Next == '\uFEFF')
            {
                _at++;
            }
            else if (IsAt("//"))
            {
                SkipComment(end: "\n");
            }
            else if (IsAt("/*"))
            {
                SkipComment(end: "*/");
            }
            else
            {
                return;
            }
        }
    }

    private bool IsAt(string text) => string.CompareOrdinal(_text, _at, text, 0, text.Length) == 0;

    private void SkipComment(string end)
    {
        var found = _text.IndexOf(end, _at + 2, StringComparison.Ordinal);
        _at = found < 0 ? _text.Length : found + end.Length;
    }

    private SchemaFormatException Unexpected(string expected) => new($"{expected} is expected", Math.Min(_at, _text.Length));
}
