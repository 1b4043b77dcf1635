using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MapperGen.Generator.Reading;

/// <summary>Finds the strings that an attribute's SQL is made of, through <c>+</c>, interpolation and constants.</summary>
internal static class LiteralReader
{
    private const int MaxConstantDepth = 8;

    /// <param name="compilation">The project.</param>
    /// <param name="attribute">The attribute.</param>
    /// <param name="property">The property that has the SQL; null for the constructor's argument.</param>
    /// <param name="sql">Its value.</param>
    public static SqlLiteral Read(Compilation compilation, AttributeData attribute, string? property, string sql)
    {
        var arguments = (attribute.ApplicationSyntaxReference?.GetSyntax() as AttributeSyntax)?.ArgumentList?.Arguments;
        var expression = arguments?.FirstOrDefault(argument => argument.NameEquals?.Name.Identifier.ValueText == property)?.Expression;

        // In an IDE, a referenced project has syntax too, which this compilation cannot bind.
        if (expression is null || !compilation.ContainsSyntaxTree(expression.SyntaxTree))
        {
            return new SqlLiteral(sql, Pieces: default);
        }

        var pieces = PiecesOf(compilation, expression, depth: 0).ToEquatable();
        var addUp = string.Concat(pieces.Select(piece => piece.Value)) == sql;
        return new SqlLiteral(sql, addUp ? pieces : new([new LiteralPiece(Position.Of(expression), sql, Code: null)]));
    }

    private static IEnumerable<LiteralPiece> PiecesOf(Compilation compilation, ExpressionSyntax expression, int depth)
    {
        static bool IsJoin(SyntaxNode node) => node is BinaryExpressionSyntax or ParenthesizedExpressionSyntax;

        var operands = expression.DescendantNodesAndSelf(IsJoin).Where(node => !IsJoin(node));
        return operands.SelectMany(operand => OfOperand(compilation, operand, depth));
    }

    private static IEnumerable<LiteralPiece> OfOperand(Compilation compilation, SyntaxNode operand, int depth)
    {
        if (operand.IsKind(SyntaxKind.StringLiteralExpression))
        {
            var token = operand.GetFirstToken();
            return [new LiteralPiece(Position.Of(operand), token.ValueText, token.Text)];
        }

        if (operand is InterpolatedStringExpressionSyntax text)
        {
            return text.Contents.SelectMany(content =>
                content is InterpolationSyntax hole
                    ? PiecesOf(compilation, hole.Expression, depth)
                    : InterpolatedText.PiecesOf((InterpolatedStringTextSyntax)content, text.StringStartToken)
            );
        }

        return OfConstant(compilation, operand, depth);
    }

    private static IEnumerable<LiteralPiece> OfConstant(Compilation compilation, SyntaxNode constant, int depth)
    {
        // The limit also ends a cycle of constants, which half-typed code can have.
        var model = compilation.GetSemanticModel(constant.SyntaxTree);
        if (depth < MaxConstantDepth && InitializerOf(compilation, model.GetSymbolInfo(constant).Symbol) is { } initializer)
        {
            return PiecesOf(compilation, initializer, depth + 1);
        }

        return [new LiteralPiece(Position.Of(constant), model.GetConstantValue(constant).Value as string ?? "", Code: null)];
    }

    private static ExpressionSyntax? InitializerOf(Compilation compilation, ISymbol? constant)
    {
        if (
            constant is not IFieldSymbol { DeclaringSyntaxReferences: [var declaration] }
            || !compilation.ContainsSyntaxTree(declaration.SyntaxTree)
        )
        {
            return null;
        }

        return (declaration.GetSyntax() as VariableDeclaratorSyntax)?.Initializer?.Value;
    }
}
