using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MapperGen.Generator.Analysis.Variants;

/// <summary>
/// Turns a statement into SQL texts that together hold each of its branches. Each aims at a branch that none has held yet, and takes
/// as many others as its tests allow, so there are never more texts than branches. A loop runs once. Tests that look independent are
/// taken to be, so a text may be one that no caller ever causes.
/// </summary>
internal sealed class SqlVariants
{
    private readonly HashSet<Branch> _covered = new(new ByReference());
    private readonly Dictionary<string, ExpressionSyntax> _tests = [];
    private readonly Func<SqlPart, string?>? _spell;
    private Assumptions _assumed = null!;

    private SqlVariants(Func<SqlPart, string?>? spell) => _spell = spell;

    /// <param name="statement">The statement.</param>
    /// <param name="database">Such as <c>mysql</c>, to leave out the branches for other databases; null for all.</param>
    /// <param name="spell">
    /// The text for a placeholder, asked in the order of the text. Where it gives null, the placeholder stays as written.
    /// </param>
    public static IEnumerable<SqlVariant> Of(SqlStatement statement, string? database = null, Func<SqlPart, string?>? spell = null)
    {
        var variants = new SqlVariants(spell);
        var start = Assumptions.For(database);
        yield return variants.Write(statement, start);
        foreach (var (branch, assumed) in variants.Reachable(statement.Sql, start))
        {
            if (variants._covered.Add(branch))
            {
                yield return variants.Write(statement, assumed);
            }
        }
    }

    /// <summary>False if every database gets the same variants.</summary>
    public static bool MayTestDatabase(EquatableArray<SqlPart> parts) =>
        parts.Any(part =>
            part switch
            {
                ChoicePart choice => choice.Branches.Any(branch =>
                    Assumptions.MayBeAboutDatabase(branch.Condition ?? "") || MayTestDatabase(branch.Body)
                ),
                TrimPart trim => MayTestDatabase(trim.Body),
                ForEachPart loop => MayTestDatabase(loop.Body),
                _ => false,
            }
        );

    private ExpressionSyntax TestOf(Branch branch)
    {
        var condition = branch.Condition ?? "true";
        if (!_tests.TryGetValue(condition, out var test))
        {
            test = SyntaxFactory.ParseExpression(condition);
            _tests[condition] = test;
        }

        return test;
    }

    /// <summary>Each branch that can run, and what must hold for it to.</summary>
    private IEnumerable<(Branch Branch, Assumptions Assumed)> Reachable(EquatableArray<SqlPart> parts, Assumptions assumed) =>
        parts.SelectMany(part =>
            part switch
            {
                ChoicePart choice => Options(choice, assumed)
                    .SelectMany(option => Reachable(option.Branch.Body, option.Assumed).Prepend(option)),
                TrimPart trim => Reachable(trim.Body, assumed),
                ForEachPart loop => Reachable(loop.Body, assumed),
                _ => [],
            }
        );

    /// <summary>The branches of one choice that can run under these assumptions.</summary>
    private IEnumerable<(Branch Branch, Assumptions Assumed)> Options(ChoicePart choice, Assumptions? assumed)
    {
        for (var index = 0; index < choice.Branches.Count && assumed is not null; index++)
        {
            var test = TestOf(choice.Branches[index]);
            if (assumed.With(test, holds: true) is { } taken)
            {
                yield return (choice.Branches[index], taken);
            }

            // A later branch runs only if this one's test fails.
            assumed = index + 1 < choice.Branches.Count ? assumed.With(test, holds: false) : null;
        }
    }

    private SqlVariant Write(SqlStatement statement, Assumptions assumed)
    {
        var text = new VariantText();
        _assumed = assumed;
        Write(statement.Sql, text);
        return text.ToVariant(statement);
    }

    private void Write(EquatableArray<SqlPart> parts, VariantText text)
    {
        foreach (var part in parts)
        {
            switch (part)
            {
                case ChoicePart choice:
                    Choose(choice, text);
                    break;
                case TrimPart trim:
                    text.Enclose(trim.Frame, trim.Rules, () => Write(trim.Body, text));
                    break;
                case ForEachPart loop:
                    text.Enclose(loop.Frame, trim: null, () => Write(loop.Body, text));
                    break;
                default:
                    var placeholder = part is TextPart ? null : part;
                    foreach (var written in part.Written)
                    {
                        text.Append(written, placeholder, placeholder is null ? null : _spell?.Invoke(placeholder));
                    }

                    break;
            }
        }
    }

    private void Choose(ChoicePart choice, VariantText text)
    {
        var options = Options(choice, _assumed);
        var uncoveredFirst = options.Where(option => !_covered.Contains(option.Branch)).Concat(options);
        if (uncoveredFirst.FirstOrDefault() is not ({ } branch, var assumed))
        {
            return;
        }

        _covered.Add(branch);
        _assumed = assumed;
        text.OpenBranches++;
        Write(branch.Body, text);
        text.OpenBranches--;
    }

    // Two branches can read alike and still stand in different places.
    private sealed class ByReference : IEqualityComparer<Branch>
    {
        public bool Equals(Branch? x, Branch? y) => ReferenceEquals(x, y);

        public int GetHashCode(Branch obj) => System.Runtime.CompilerServices.RuntimeHelpers.GetHashCode(obj);
    }
}
