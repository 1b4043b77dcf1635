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

    private static readonly Assumptions Nothing = new(ImmutableDictionary<string, Knowledge>.Empty);

    private readonly ImmutableDictionary<string, Knowledge> _known;

    private Assumptions(ImmutableDictionary<string, Knowledge> known) => _known = known;

    public static Assumptions For(string? database) => database is null ? Nothing : Nothing.With(Database, database, isEqual: true)!;

    public static bool MayBeAboutDatabase(string test) => test.Contains(".IsFor(") || test.Contains(".DatabaseId");

    /// <summary>These assumptions and one more; null if it contradicts them.</summary>
    public Assumptions? With(ExpressionSyntax test, bool holds) =>
        test switch
        {
            ParenthesizedExpressionSyntax inner => With(inner.Expression, holds),
            PrefixUnaryExpressionSyntax { OperatorToken.Text: "!" } negation => With(negation.Operand, !holds),
            LiteralExpressionSyntax { Token.Value: bool constant } => constant == holds ? this : null,
            BinaryExpressionSyntax { OperatorToken.Text: "&&" } both => holds ? WithBoth(both, true) : WithEither(both, false),
            BinaryExpressionSyntax { OperatorToken.Text: "||" } either => holds ? WithEither(either, true) : WithBoth(either, false),
            _ when AsEquality(test) is { } equality => With(equality.Subject, equality.Value, isEqual: equality.IsEqual == holds),

            // Any other test is taken as a flag that its own text names.
            _ => With(test.ToString(), "true", holds),
        };

    /// <summary>The test as a comparison with a constant, if it is one.</summary>
    private static Equality? AsEquality(ExpressionSyntax test)
    {
        if (test is BinaryExpressionSyntax { OperatorToken.Text: "==" or "!=" } binary && ConstantOf(binary.Right) is { } constant)
        {
            return new Equality(SubjectOf(binary.Left), constant, IsEqual: binary.OperatorToken.Text == "==");
        }

        if (test is IsPatternExpressionSyntax { Pattern: ConstantPatternSyntax or UnaryPatternSyntax } isNull)
        {
            return new Equality(SubjectOf(isNull.Expression), "<null>", IsEqual: isNull.Pattern is ConstantPatternSyntax);
        }

        if (test is not InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax method } call)
        {
            return null;
        }

        return (method.Name.Identifier.Text, call.ArgumentList.Arguments) switch
        {
            ("Equal", [var left, var right]) when ConstantOf(right.Expression) is { } value => new Equality(
                SubjectOf(left.Expression),
                value,
                IsEqual: true
            ),
            ("IsFor", [var only]) when ConstantOf(only.Expression) is { } id => new Equality(
                Database,
                DatabaseIds.Normal(id),
                IsEqual: true
            ),
            _ => null,
        };
    }

    private static string SubjectOf(ExpressionSyntax value) =>
        value is MemberAccessExpressionSyntax { Name.Identifier.Text: "DatabaseId" } ? Database : value.ToString();

    private static string? ConstantOf(ExpressionSyntax value)
    {
        if (value is LiteralExpressionSyntax literal)
        {
            return literal.Token.ValueText;
        }

        // An enum's member is the only operand that is written from global::.
        return value.GetFirstToken().RawKind == (int)SyntaxKind.GlobalKeyword ? value.ToString() : null;
    }

    private Assumptions? WithBoth(BinaryExpressionSyntax test, bool holds) => With(test.Left, holds)?.With(test.Right, holds);

    private Assumptions? WithEither(BinaryExpressionSyntax test, bool holds) => With(test.Left, holds) ?? With(test.Right, holds);

    private Assumptions? With(string subject, string value, bool isEqual)
    {
        var known = _known.TryGetValue(subject, out var found) ? found : new Knowledge(Value: null, Excluded: []);
        if (known.Value is not null)
        {
            var isKnownEqual = known.Value == value;
            return isKnownEqual == isEqual ? this : null;
        }

        if (known.Excluded.Contains(value))
        {
            return isEqual ? null : this;
        }

        var learnt = isEqual ? known with { Value = value } : known with { Excluded = known.Excluded.Add(value) };
        return new Assumptions(_known.SetItem(subject, learnt));
    }

    private sealed record Equality(string Subject, string Value, bool IsEqual);

    /// <summary>The value that a subject has, or else those that it cannot have.</summary>
    private sealed record Knowledge(string? Value, ImmutableHashSet<string> Excluded);
}
