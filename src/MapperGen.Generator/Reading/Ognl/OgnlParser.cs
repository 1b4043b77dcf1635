using System.Globalization;
using System.Text.RegularExpressions;

namespace MapperGen.Generator.Reading;

/// <summary>A node of an OGNL expression. <paramref name="Offset"/> is where it stands in the text.</summary>
internal abstract record Node(int Offset);

internal sealed record Constant(int Offset, object? Value) : Node(Offset);

/// <summary>
/// A name, a property, or with <paramref name="Arguments"/> a call. Without an <paramref name="Owner"/> it starts a path.
/// </summary>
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
    public const int MaxTokens = 1000;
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
        for (var match = TokenForm.Match(text); match.Success && _tokens.Count <= MaxTokens; match = match.NextMatch())
        {
            _tokens.Add(new Token(match.Index, match.Value, Words.TryGetValue(match.Value, out var symbol) ? symbol : match.Value));
        }
    }

    private string Current => _next < _tokens.Count ? _tokens[_next].Meaning : "";

    private int Offset => _next < _tokens.Count ? _tokens[_next].Offset : _length;

    public static Node Parse(string text)
    {
        var parser = new OgnlParser(text);
        if (parser._tokens.Count > MaxTokens)
        {
            throw new ExpressionException(0, $"it has more than {MaxTokens} parts. Work it out in C#");
        }

        var node = parser.Expression();
        return parser.Current.Length == 0 ? node : throw parser.Unexpected();
    }

    private static string Unescape(string quoted)
    {
        var content = quoted.Substring(1, quoted.Length - 2);
        return Regex.Replace(content, @"\\(u[0-9a-fA-F]{4}|.)", escape => MeaningOfEscape(escape.Groups[1].Value));
    }

    private static string MeaningOfEscape(string escape) =>
        escape switch
        {
            "n" => "\n",
            "t" => "\t",
            "r" => "\r",
            ['u', _, ..] => ((char)Convert.ToInt32(escape.Substring(1), 16)).ToString(),
            _ => escape,
        };

    private static bool TryParseLiteral(string token, out object? value)
    {
        // Java's suffixes give a number's type, which makes no difference here.
        var digits = token.TrimEnd("lLdDfFbBhH".ToCharArray());
        if (decimal.TryParse(digits, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number))
        {
            value = number;
            return true;
        }

        value = token switch
        {
            "true" => true,
            "false" => false,
            ['\'' or '"', _, ..] => Unescape(token),
            _ => null,
        };
        return value is not null || token == "null";
    }

    private bool Take(string token)
    {
        if (Current != token)
        {
            return false;
        }

        _next++;
        return true;
    }

    private void Expect(string token)
    {
        if (!Take(token))
        {
            throw Unexpected();
        }
    }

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

    // Every recursion passes here, so that no expression can overflow the compiler's stack.
    private Node Nested(Func<Node> parse)
    {
        _depth++;
        if (_depth > MaxDepth)
        {
            throw new ExpressionException(Offset, $"it nests deeper than {MaxDepth}. Work it out in C#");
        }

        var node = parse();
        _depth--;
        return node;
    }

    private Node Expression() => Nested(Conditional);

    private Node ExpressionUntil(string closing)
    {
        var node = Expression();
        Expect(closing);
        return node;
    }

    private Node Conditional()
    {
        var test = Binary(0);
        var at = Offset;
        if (!Take("?"))
        {
            return test;
        }

        var then = ExpressionUntil(":");
        var otherwise = Expression();
        return new Operation(at, "?", test, then, otherwise);
    }

    private Node Binary(int level)
    {
        if (level == Levels.Length)
        {
            return Unary();
        }

        var left = Binary(level + 1);
        while (Current.Length > 0 && Levels[level].Contains(Current))
        {
            var at = Offset;
            var symbol = Current;
            _next++;
            if (symbol == "!")
            {
                // Between two operands, "not" can only start "not in".
                Expect("in");
                left = new Operation(at, "!", new Operation(at, "in", left, Binary(level + 1)));
            }
            else
            {
                left = new Operation(at, symbol, left, Binary(level + 1));
            }
        }

        return left;
    }

    private Node Unary()
    {
        var at = Offset;
        if (Take("!"))
        {
            return new Operation(at, "!", Nested(Unary));
        }

        if (!Take("-"))
        {
            return Path(Primary());
        }

        var operand = Nested(Unary);
        return operand is Constant { Value: decimal number }
            ? new Constant(at, -number)
            : new Operation(at, "-", new Constant(at, 0m), operand);
    }

    private Node Path(Node node)
    {
        while (true)
        {
            var at = Offset;
            if (Take("."))
            {
                node = Name(node);
            }
            else if (Take("["))
            {
                node = new Operation(at, "[]", node, ExpressionUntil("]"));
            }
            else
            {
                return node;
            }
        }
    }

    private Node Primary()
    {
        var at = Offset;
        if (Take("("))
        {
            return ExpressionUntil(")");
        }

        if (Take("{"))
        {
            return new Operation(at, "{}", List("}"));
        }

        if (TryParseLiteral(Current, out var value))
        {
            _next++;
            return new Constant(at, value);
        }

        return Current == "new" ? throw Unexpected() : Name(null);
    }

    private Step Name(Node? owner)
    {
        var at = Offset;

        // It takes the token as written, because a property may be called "lt" or "not".
        var name = _next < _tokens.Count ? _tokens[_next].Text : "";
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
            if (items.Count > 0)
            {
                Expect(",");
            }

            items.Add(Expression());
        }

        return [.. items];
    }

    private sealed record Token(int Offset, string Text, string Meaning);
}
