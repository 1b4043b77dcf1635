using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MapperGen.Generator.Reading;

/// <summary>Finds the strings that an attribute's SQL is made of, through <c>+</c>, interpolation and constants.</summary>
internal static class LiteralReader
{
    private const int MostConstants = 8;

    /// <param name="compilation">The project.</param>
    /// <param name="attribute">The attribute.</param>
    /// <param name="property">The property that has the SQL; null for the constructor's argument.</param>
    /// <param name="sql">Its value.</param>
    public static SqlLiteral Read(Compilation compilation, AttributeData attribute, string? property, string sql)
    {
        var arguments = (attribute.ApplicationSyntaxReference?.GetSyntax() as AttributeSyntax)?.ArgumentList?.Arguments;
        if (
            arguments?.FirstOrDefault(argument => argument.NameEquals?.Name.Identifier.ValueText == property)?.Expression
                is not { } expression
            || !compilation.ContainsSyntaxTree(expression.SyntaxTree)
        )
        {
            return new SqlLiteral(sql, default);
        }

        var pieces = PiecesOf(compilation, expression, depth: 0);
        return new SqlLiteral(
            sql,
            string.Concat(pieces.Select(piece => piece.Value)) == sql
                ? pieces.ToEquatable()
                : new([new LiteralPiece(Position.Of(expression), sql, Code: null)])
        );
    }

    private static List<LiteralPiece> PiecesOf(Compilation compilation, ExpressionSyntax expression, int depth)
    {
        static bool IsJoin(SyntaxNode node) => node is BinaryExpressionSyntax or ParenthesizedExpressionSyntax;
        return
        [
            .. expression
                .DescendantNodesAndSelf(IsJoin)
                .Where(node => !IsJoin(node))
                .SelectMany(node =>
                    node.IsKind(SyntaxKind.StringLiteralExpression) && node.GetFirstToken() is var token
                        ? [new LiteralPiece(Position.Of(node), token.ValueText, token.Text)]
                    : node is InterpolatedStringExpressionSyntax text
                        ? text.Contents.SelectMany(content =>
                            content is InterpolationSyntax hole
                                ? PiecesOf(compilation, hole.Expression, depth)
                                : InterpolatedText.PiecesOf((InterpolatedStringTextSyntax)content, text.StringStartToken)
                        )
                    : OfConstant(compilation, node, depth)
                ),
        ];
    }

    private static List<LiteralPiece> OfConstant(Compilation compilation, SyntaxNode constant, int depth)
    {
        var model = compilation.GetSemanticModel(constant.SyntaxTree);
        return
            depth < MostConstants
            && model.GetSymbolInfo(constant).Symbol is IFieldSymbol { DeclaringSyntaxReferences: [var declaration] }
            && compilation.ContainsSyntaxTree(declaration.SyntaxTree)
            && declaration.GetSyntax() is VariableDeclaratorSyntax { Initializer.Value: var value }
            ? PiecesOf(compilation, value, depth + 1)
            : [new LiteralPiece(Position.Of(constant), model.GetConstantValue(constant).Value as string ?? "", Code: null)];
    }
}
