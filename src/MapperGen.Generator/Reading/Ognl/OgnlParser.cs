using System.Globalization;
using System.Text.RegularExpressions;

namespace MapperGen.Generator.Reading;

/// <summary>A node of an OGNL expression. <paramref name="Offset"/> is where it stands in the text.</summary>
internal abstract record Node(int Offset);

internal sealed record Constant(int Offset, object? Value) : Node(Offset);

/// <summary>A name, a property, or with <paramref name="Arguments"/> a call. Without an <paramref name="Owner"/> it starts a path.</summary>
internal sealed record Step(int Offset, Node? Owner, string Name, Node[]? Arguments = null) : Node(Offset);

/// <summary>An operator in its symbol form; also <c>[]</c> for an index, <c>?</c> for a choice and <c>{}</c> for a list.</summary>
internal sealed record Operation(int Offset, string Operator, params Node[] Operands) : Node(Offset);

/// <summary>Something in a test or a placeholder that cannot be compiled.</summary>
internal sealed class ExpressionException(int offset, string message, bool isUnknownName = false) : Exception(message)
{
    public int Offset => offset;

    public bool IsUnknownName => isUnknownName;

    /// <summary>The names that could stand where an unknown one does.</summary>
    public IEnumerable<string> Choices { get; init; } = [];
}

/// <summary>Parses the part of OGNL that mapper files use.</summary>
internal sealed class OgnlParser
{
    public const int MostTokens = 1000;
    public const int MaxDepth = 64;

    private static readonly Regex TokenForm = new(
        """\d+(\.\d+)?[lLdDfFbBhH]?|[\p{L}_$][\w$]*|'(\\.|[^'\\])*'|"(\\.|[^"\\])*"|==|!=|<=|>=|&&|\|\||\S""",
        RegexOptions.Singleline
    );

    private static readonly Dictionary<string, string> Words = new()
    {
        ["and"] = "&&",
        ["or"] = "||",
        ["not"] = "!",
        ["eq"] = "==",
        ["neq"] = "!=",
        ["lt"] = "<",
        ["lte"] = "<=",
        ["gt"] = ">",
        ["gte"] = ">=",
    };

    // From the loosest to the tightest.
    private static readonly string[][] Levels =
    [
        ["||"],
        ["&&"],
        ["==", "!="],
        ["<", "<=", ">", ">=", "in", "!"],
        ["+", "-"],
        ["*", "/", "%"],
    ];

    private readonly List<Token> _tokens = [];
    private readonly int _length;
    private int _next;
    private int _depth;

    private OgnlParser(string text)
    {
        _length = text.Length;
        for (var match = TokenForm.Match(text); match.Success && _tokens.Count <= MostTokens; match = match.NextMatch())
        {
            _tokens.Add(new Token(match.Index, match.Value, Words.TryGetValue(match.Value, out var symbol) ? symbol : match.Value));
        }
    }

    private string Current => _next < _tokens.Count ? _tokens[_next].Meaning : "";

    private int Offset => _next < _tokens.Count ? _tokens[_next].Offset : _length;

    public static Node Parse(string text)
    {
        var parser = new OgnlParser(text);
        var node =
            parser._tokens.Count > MostTokens
                ? throw new ExpressionException(0, $"it has more than {MostTokens} parts. Work it out in C#")
                : parser.Choice();
        return parser.Current.Length == 0 ? node : throw parser.Unexpected();
    }

    private static string Unescape(string quoted) =>
        Regex.Replace(quoted.Substring(1, quoted.Length - 2), @"\\(u[0-9a-fA-F]{4}|.)", escape => escape.Groups[1].Value switch
            {
                "n" => "\n",
                "t" => "\t",
                "r" => "\r",
                { Length: 5 } code => ((char)Convert.ToInt32(code.Substring(1), 16)).ToString(),
                var other => other,
            });

    private bool Take(string token)
    {
        var found = Current == token;
        _next += found ? 1 : 0;
        return found;
    }

    private Node Then(Node node, string closing) => Take(closing) ? node : throw Unexpected();

    private ExpressionException Unexpected() =>
        new(
            Offset,
            Current switch
            {
                "" => "it ends too soon",
                "=" => "= assigns. Write == to compare",
                "@" or "new" or "instanceof" or "#" =>
                    "Java's static calls, new, instanceof and # variables have no meaning here. Pass the value as an argument",
                "AND" or "OR" => $"OGNL's words are lower case. Write {Current.ToLowerInvariant()}",
                var token => $"'{token}' is not expected here",
            }
        );

    private Node Nested(Func<Node> parse)
    {
        var node =
            ++_depth > MaxDepth ? throw new ExpressionException(Offset, $"it nests deeper than {MaxDepth}. Work it out in C#") : parse();
        _depth--;
        return node;
    }

    private Node Choice() =>
        Nested(() =>
            Binary(0) is var test && Offset is var at && Take("?") ? new Operation(at, "?", test, Then(Choice(), ":"), Choice()) : test
        );

    private Node Binary(int level)
    {
        if (level == Levels.Length)
        {
            return Unary();
        }

        var left = Binary(level + 1);
        while (Current.Length > 0 && Levels[level].Contains(Current))
        {
            var (at, symbol) = (Offset, Current);
            _next++;

            // Between two operands, "not" can only start "not in".
            left =
                symbol != "!" ? new Operation(at, symbol, left, Binary(level + 1))
                : Take("in") ? new Operation(at, "!", new Operation(at, "in", left, Binary(level + 1)))
                : throw Unexpected();
        }

        return left;
    }

    private Node Unary()
    {
        var at = Offset;
        return Take("!") ? new Operation(at, "!", Nested(Unary))
            : !Take("-") ? Path(Primary())
            : Nested(Unary) is var operand && operand is Constant { Value: decimal number } ? new Constant(at, -number)
            : new Operation(at, "-", new Constant(at, 0m), operand);
    }

    private Node Path(Node node)
    {
        while (Offset is var at && Current is "." or "[")
        {
            node =
                Take(".") ? Name(node)
                : Take("[") ? new Operation(at, "[]", node, Then(Choice(), "]"))
                : node;
        }

        return node;
    }

    private Node Primary()
    {
        var (at, token) = (Offset, Current);
        if (token is "(" or "{")
        {
            _next++;
            return token == "(" ? Then(Choice(), ")") : new Operation(at, "{}", List("}"));
        }

        var isNumber = decimal.TryParse(
            token.TrimEnd("lLdDfFbBhH".ToCharArray()),
            NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out var number
        );
        if (!isNumber && token is not ("null" or "true" or "false" or ['\'' or '"', _, ..]))
        {
            return token == "new" ? throw Unexpected() : Name(null);
        }

        _next++;
        return new Constant(
            at,
            isNumber ? number
                : token == "null" ? null
                : token is "true" or "false" ? token == "true"
                : Unescape(token)
        );
    }

    private Step Name(Node? owner)
    {
        var (at, name) = (Offset, _next < _tokens.Count ? _tokens[_next].Text : "");
        if (name.Length == 0 || !(char.IsLetter(name[0]) || name[0] is '_' or '$'))
        {
            throw Unexpected();
        }

        _next++;
        return new Step(at, owner, name, Take("(") ? List(")") : null);
    }

    private Node[] List(string closing)
    {
        var items = new List<Node>();
        while (!Take(closing))
        {
            items.Add(items.Count == 0 || Take(",") ? Choice() : throw Unexpected());
        }

        return [.. items];
    }

    private sealed record Token(int Offset, string Text, string Meaning);
}
