using System.Collections.Immutable;
using MapperGen.Sql.Syntax;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MapperGen.Generator.Analysis.Variants;

/// <summary>
/// What one variant takes the arguments to be. It keeps branches with one test together, and those that exclude each other apart:
/// <c>a</c> and <c>!a</c>, <c>x is null</c> and <c>x is not null</c>, <c>kind == 1</c> and <c>kind == 2</c>.
/// </summary>
internal sealed class Assumptions
{
    private const string Database = "the database";

    private readonly ImmutableDictionary<string, (string? Value, ImmutableHashSet<string> Excluded)> _known;

    private Assumptions(ImmutableDictionary<string, (string?, ImmutableHashSet<string>)> known) => _known = known;

    public static Assumptions For(string? database)
    {
        var nothing = new Assumptions(ImmutableDictionary<string, (string?, ImmutableHashSet<string>)>.Empty);
        return database is null ? nothing : nothing.With(Database, database, isEqual: true)!;
    }

    public static bool MayBeAboutDatabase(string test) => test.Contains(".IsFor(") || test.Contains(".DatabaseId");

    /// <summary>These assumptions and one more; null if it contradicts them.</summary>
    public Assumptions? With(ExpressionSyntax test, bool holds) =>
        test switch
        {
            ParenthesizedExpressionSyntax inner => With(inner.Expression, holds),
            PrefixUnaryExpressionSyntax { OperatorToken.Text: "!" } negation => With(negation.Operand, !holds),
            LiteralExpressionSyntax { Token.Value: bool constant } => constant == holds ? this : null,
            BinaryExpressionSyntax { OperatorToken.Text: "&&" or "||" } both => both.OperatorToken.Text == "&&" == holds
                ? With(both.Left, holds)?.With(both.Right, holds)
                : With(both.Left, holds) ?? With(both.Right, holds),
            BinaryExpressionSyntax { OperatorToken.Text: "==" or "!=" } equality when ConstantOf(equality.Right) is { } value => With(
                SubjectOf(equality.Left),
                value,
                isEqual: equality.OperatorToken.Text == "==" == holds
            ),
            InvocationExpressionSyntax
            {
                Expression: MemberAccessExpressionSyntax { Name.Identifier.Text: "Equal" },
                ArgumentList.Arguments: [var left, var right]
            } when ConstantOf(right.Expression) is { } value => With(SubjectOf(left.Expression), value, holds),
            InvocationExpressionSyntax
            {
                Expression: MemberAccessExpressionSyntax { Name.Identifier.Text: "IsFor" },
                ArgumentList.Arguments: [var only]
            } when ConstantOf(only.Expression) is { } id => With(Database, DatabaseIds.Normal(id), holds),
            IsPatternExpressionSyntax { Pattern: ConstantPatternSyntax or UnaryPatternSyntax } isNull => With(
                SubjectOf(isNull.Expression),
                "<null>",
                isEqual: isNull.Pattern is ConstantPatternSyntax == holds
            ),
            _ => With(test.ToString(), "true", holds),
        };

    private static string SubjectOf(ExpressionSyntax value) =>
        value is MemberAccessExpressionSyntax { Name.Identifier.Text: "DatabaseId" } ? Database : value.ToString();

    // An enum's member is the only operand that is written from global::.
    private static string? ConstantOf(ExpressionSyntax value) =>
        value is LiteralExpressionSyntax literal ? literal.Token.ValueText
        : value.GetFirstToken().RawKind == (int)SyntaxKind.GlobalKeyword ? value.ToString()
        : null;

    private Assumptions? With(string subject, string value, bool isEqual)
    {
        var (known, excluded) = _known.TryGetValue(subject, out var found) ? found : (null, []);
        return known is not null ? (known == value == isEqual ? this : null)
            : excluded.Contains(value) ? (isEqual ? null : this)
            : new(_known.SetItem(subject, isEqual ? (value, excluded) : (null, excluded.Add(value))));
    }
}
