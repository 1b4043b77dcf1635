using System.Text;
using MapperGen.Generator.Model;
using MapperGen.Generator.Reading;
using MapperGen.Sql.Syntax;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MapperGen.CodeFixes;

/// <summary>Writes a concatenation as an interpolated string that means the same SQL, with its values bound.</summary>
internal sealed class Interpolation(SemanticModel model)
{
    // A character for private use, which stands for a value while the text is lexed.
    private const char Hole = '\uE000';

    private readonly StringBuilder _sql = new();
    private readonly Queue<ExpressionSyntax> _values = [];

    /// <summary>Null if a value stands where only SQL can, such as after <c>ORDER BY</c>.</summary>
    public static string? Of(SemanticModel model, ExpressionSyntax text)
    {
        var interpolation = new Interpolation(model);
        return interpolation.Add(text) ? interpolation.Write() : null;
    }

    private static string Escaped(string text) => CSharp.Text(text)[1..^1].Replace("{", "{{").Replace("}", "}}");

    private static string Operand(ExpressionSyntax value) =>
        value is ConditionalExpressionSyntax or BinaryExpressionSyntax or SwitchExpressionSyntax || value.ToString().Contains("::")
            ? $"({value})"
            : value.ToString();

    private bool IsText(ExpressionSyntax value) => model.GetTypeInfo(value).Type?.SpecialType == SpecialType.System_String;

    private bool Add(ExpressionSyntax part)
    {
        if (model.GetConstantValue(part).Value is string constant)
        {
            _sql.Append(constant);
            return !constant.Contains(Hole);
        }

        return part switch
        {
            ParenthesizedExpressionSyntax inner => Add(inner.Expression),
            BinaryExpressionSyntax sum when sum.IsKind(SyntaxKind.AddExpression) && IsText(sum) => Add(sum.Left) && Add(sum.Right),
            InterpolatedStringExpressionSyntax text => text.Contents.All(Add),
            _ => AddValue(part),
        };
    }

    private bool Add(InterpolatedStringContentSyntax content)
    {
        if (content is InterpolatedStringTextSyntax)
        {
            _sql.Append(model.GetOperation(content)?.ChildOperations.FirstOrDefault()?.ConstantValue.Value);
            return true;
        }

        // A bound value cannot be formatted or padded.
        return content is InterpolationSyntax { FormatClause: null, AlignmentClause: null } hole && Add(hole.Expression);
    }

    private bool AddValue(ExpressionSyntax value)
    {
        _sql.Append(Hole);
        _values.Enqueue(value);
        return model.GetTypeInfo(value).Type?.WithoutNull() is { } type && ValueReader.IsBuiltIn(type);
    }

    private string? Write()
    {
        var sql = _sql.ToString();
        var code = new StringBuilder();
        var written = 0;
        var tokens = AnyDatabase.Lex(sql);
        foreach (var place in Enumerable.Range(0, tokens.Count).Where(place => tokens[place].Text.Contains(Hole)))
        {
            if (!IsValue(tokens, place))
            {
                return null;
            }

            var token = tokens[place];
            var value = token.Kind == SqlTokenKind.Text ? Joined(token.Name) : Operand(_values.Dequeue());
            code.Append(Escaped(sql[written..token.Start])).Append('{').Append(value).Append('}');
            written = token.End;
        }

        return _values.Count > 0 ? null : $"$\"{code}{Escaped(sql[written..])}\"";
    }

    /// <summary>Whether a parameter can stand in place of this token, which holds the next of the values.</summary>
    private bool IsValue(SqlTokens tokens, int place)
    {
        var token = tokens[place];
        var before = tokens[place - 1];
        var followsOperator = before.IsComparison || before.IsAny("LIKE", "BETWEEN", "LIMIT", "OFFSET", "+", "-");
        var mayBeListed = before.IsAny("(", ",", "AND", "THEN", "ELSE");
        if (token.Kind == SqlTokenKind.Text)
        {
            return token.Text[0] == '\'' && (followsOperator || mayBeListed);
        }

        var after = tokens[place + 1];
        var startsName = after.Start == token.End && (after.IsName || after.Is("."));
        if (token.Kind != SqlTokenKind.Symbol || startsName)
        {
            return false;
        }

        // Unquoted text in a list may be several items, or a column.
        return followsOperator || (mayBeListed && !IsText(_values.Peek()));
    }

    /// <summary>The C# for the content of a quoted text: <c>'%x%'</c> becomes <c>"%" + x + "%"</c>.</summary>
    private string Joined(string quoted)
    {
        var pieces = quoted.Replace("''", "'").Split(Hole);
        var terms = new List<string>();
        for (var index = 0; index < pieces.Length; index++)
        {
            // Several values start with a string, even an empty one, or C# might add them as numbers.
            if (pieces[index].Length > 0 || (index == 0 && pieces.Length > 2))
            {
                terms.Add(CSharp.Text(pieces[index]));
            }

            if (index < pieces.Length - 1)
            {
                terms.Add(Operand(_values.Dequeue()));
            }
        }

        return string.Join(" + ", terms);
    }
}
