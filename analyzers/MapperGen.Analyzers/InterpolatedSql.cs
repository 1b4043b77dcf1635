using System.Text;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace MapperGen.Analyzers;

/// <summary>An interpolated string of SQL as one text, with <see cref="Bound"/> for each value and <c>${}</c> for what is spliced.</summary>
internal sealed class InterpolatedSql
{
    public const char Bound = '?';

    public InterpolatedSql(IInterpolatedStringHandlerCreationOperation creation)
    {
        var sql = new StringBuilder();
        foreach (var part in PartsOf(creation.Content))
        {
            var value = (part as IInterpolatedStringAppendOperation)?.AppendCall is IInvocationOperation { Arguments: [var first, ..] } ? first.Value : null;
            if (part.Kind == OperationKind.InterpolatedStringAppendLiteral)
            {
                Texts.Add((sql.Length, part.Syntax));
                sql.Append(value.Text());
            }
            else if (value?.Type is { } type && !type.Is("MapperGen.RawSql") && !type.Is("MapperGen.SqlName") && !type.Is("MapperGen.SqlText"))
            {
                Values.Add((sql.Length, part.Syntax.FirstAncestorOrSelf<InterpolationSyntax>() ?? part.Syntax));
                sql.Append(Bound);
            }
            else
            {
                sql.Append("${}");
            }
        }

        Text = sql.ToString();
    }

    public string Text { get; }

    /// <summary>The runs of literal SQL, and where each starts in <see cref="Text"/>.</summary>
    public List<(int Offset, SyntaxNode Syntax)> Texts { get; } = [];

    /// <summary>The holes that are bound.</summary>
    public List<(int Offset, SyntaxNode Syntax)> Values { get; } = [];

    /// <summary>Where a word of <see cref="Text"/> was written. Escapes and indentation move it, but do not change how many like it come before.</summary>
    public Location Locate(int offset, int length)
    {
        var (start, syntax) = Texts.FindLast(text => text.Offset <= offset);
        var (word, code) = (Text.Substring(offset, length), syntax.ToString());
        var (inText, inCode) = (Text.IndexOf(word, start, StringComparison.Ordinal), code.IndexOf(word, StringComparison.Ordinal));
        while (inText < offset && inCode >= 0)
        {
            (inText, inCode) = (Text.IndexOf(word, inText + 1, StringComparison.Ordinal), code.IndexOf(word, inCode + 1, StringComparison.Ordinal));
        }

        return inCode < 0 ? syntax.GetLocation() : Location.Create(syntax.SyntaxTree, new(syntax.SpanStart + inCode, length));
    }

    private static IEnumerable<IOperation> PartsOf(IOperation content) => content is IInterpolatedStringOperation text ? text.Parts : content.ChildOperations.SelectMany(PartsOf);
}
