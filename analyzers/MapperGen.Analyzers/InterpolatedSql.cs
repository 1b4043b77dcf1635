using System.Text;
using MapperGen.Generator.Analysis.Variants;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;

namespace MapperGen.Analyzers;

/// <summary>
/// An interpolated string of SQL as one text, with <see cref="Bound"/> for each value and <c>${}</c> for what is spliced.
/// </summary>
internal sealed class InterpolatedSql
{
    public const char Bound = '?';

    private readonly SyntaxNode _syntax;

    public InterpolatedSql(IInterpolatedStringHandlerCreationOperation creation)
    {
        _syntax = creation.Syntax;
        var sql = new StringBuilder();
        foreach (var part in PartsOf(creation.Content))
        {
            var value = (part as IInterpolatedStringAppendOperation)?.AppendCall is IInvocationOperation { Arguments: [var first, ..] }
                ? first.Value
                : null;
            if (part.Kind == OperationKind.InterpolatedStringAppendLiteral)
            {
                Texts.Add((sql.Length, part.Syntax));
                sql.Append(value.Text());
            }
            else if (value?.Type is { } type && !IsSpliced(type))
            {
                Values.Add((sql.Length, part.Syntax.FirstAncestorOrSelf<InterpolationSyntax>() ?? part.Syntax, type));
                sql.Append(Bound);
            }
            else
            {
                sql.Append("${}");
            }
        }

        Text = sql.ToString();
    }

    private InterpolatedSql(string constant, SyntaxNode syntax)
    {
        _syntax = syntax;
        Text = constant;
        Texts.Add((0, syntax));
    }

    public string Text { get; }

    /// <summary>The runs of literal SQL, and where each starts in <see cref="Text"/>.</summary>
    public List<(int Offset, SyntaxNode Syntax)> Texts { get; } = [];

    /// <summary>The holes that are bound.</summary>
    public List<(int Offset, SyntaxNode Syntax, ITypeSymbol Type)> Values { get; } = [];

    /// <summary>
    /// The SQL of a <c>SqlText</c> argument: an interpolated string, or a trusted constant. Null if the method does not show it.
    /// </summary>
    public static InterpolatedSql? Of(IOperation argument)
    {
        var value = argument.Resolved();
        if (value is IInterpolatedStringHandlerCreationOperation creation)
        {
            return new InterpolatedSql(creation);
        }

        var raw = (value as IConversionOperation)?.Operand.Resolved() as IInvocationOperation;
        return raw is { TargetMethod.Name: "Trust" } && raw.Argument("text") is { } text && text.Text() is { } constant
            ? new InterpolatedSql(constant, text.Syntax)
            : null;
    }

    /// <summary>Plain SQL as a statement for the generator's checks.</summary>
    public static SqlStatement StatementOf(string sql)
    {
        var part = new TextPart(sql) { Written = new([new XmlText(sql, new Spot("sql", 1, 1))]) };
        return new SqlStatement(Mapper: "", Name: "", new([part]), Position: null);
    }

    /// <summary>Where a problem was written, if <paramref name="before"/> stood in front of the text in its statement.</summary>
    public Location Locate(Problem problem, string before = "")
    {
        // Only a line feed ends a line of SQL.
        int OffsetOf(LinePosition place) =>
            (before + Text).Split('\n').Take(place.Line).Sum(line => line.Length + 1) + place.Character - before.Length;

        var lines = problem.Position!.Lines!.Value;
        var start = OffsetOf(lines.Start);
        return Locate(start, OffsetOf(lines.End) - start);
    }

    /// <summary>
    /// Where a word of <see cref="Text"/> was written. Escapes and indentation move it, but do not change how many like it come before.
    /// </summary>
    private Location Locate(int offset, int length)
    {
        var (start, syntax) = Texts.FindLast(text => text.Offset <= offset);
        if (syntax is null)
        {
            return _syntax.GetLocation();
        }

        var word = Text.Substring(offset, length);
        var code = syntax.ToString();
        var inText = Text.IndexOf(word, start, StringComparison.Ordinal);
        var inCode = code.IndexOf(word, StringComparison.Ordinal);
        while (inText < offset && inCode >= 0)
        {
            inText = Text.IndexOf(word, inText + 1, StringComparison.Ordinal);
            inCode = code.IndexOf(word, inCode + 1, StringComparison.Ordinal);
        }

        return inCode < 0 ? syntax.GetLocation() : Location.Create(syntax.SyntaxTree, new(syntax.SpanStart + inCode, length));
    }

    private static bool IsSpliced(ITypeSymbol type) =>
        type.Is("MapperGen.RawSql") || type.Is("MapperGen.SqlName") || type.Is("MapperGen.SqlText");

    private static IEnumerable<IOperation> PartsOf(IOperation content) =>
        content is IInterpolatedStringOperation text ? text.Parts : content.ChildOperations.SelectMany(PartsOf);
}
