using System.Globalization;
using System.Text;

namespace MapperGen.Generator.Analysis.Schema;

/// <summary>Reads JSON, with comments and trailing commas. A generator cannot bring a JSON library into every compiler that hosts it.</summary>
internal sealed class JsonParser
{
    private const int MostDepth = 16;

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
        var content =
            depth > MostDepth ? throw new SchemaFormatException($"it nests deeper than {MostDepth}", start)
            : Take('{') ? ReadObject(depth)
            : Take('[') ? ReadList(depth)
            : Take('"') ? ReadText()
            : ReadWord();
        return new JsonValue(content, start);
    }

    private Dictionary<string, JsonValue> ReadObject(int depth)
    {
        var properties = new Dictionary<string, JsonValue>();
        while (!Take('}'))
        {
            var start = _at;
            var name = Take('"') ? ReadText() : throw Unexpected("a name in quotes");
            if (properties.ContainsKey(name))
            {
                throw new SchemaFormatException($"\"{name}\" is given twice", start);
            }

            properties[name] = Take(':') ? ReadValue(depth + 1) : throw Unexpected("':'");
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
            text.Append(
                Next < ' ' ? throw Unexpected("a closing quote")
                : Next == '\\' ? ReadEscape()
                : Next
            );
        }

        _at++;
        return text.ToString();
    }

    private char ReadEscape()
    {
        _at++;
        if (Next != 'u')
        {
            return "\"\\/bfnrt".IndexOf(Next) is >= 0 and var known ? "\"\\/\b\f\n\r\t"[known] : throw Unexpected("an escape such as \\\\");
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
        var isThere = Next == symbol;
        _at += isThere ? 1 : 0;
        return isThere;
    }

    private void SkipBlanks()
    {
        while (char.IsWhiteSpace(Next) || Next == '\uFEFF' || (Next == '/' && _at + 1 < _text.Length && _text[_at + 1] is '/' or '*'))
        {
            _at = Next != '/' ? _at + 1 : After(_text[_at + 1] == '/' ? "\n" : "*/");
        }
    }

    private int After(string end) =>
        _text.IndexOf(end, _at + 2, StringComparison.Ordinal) is >= 0 and var found ? found + end.Length : _text.Length;

    private SchemaFormatException Unexpected(string expected) => new($"{expected} is expected", Math.Min(_at, _text.Length));
}
