using CsCheck;

namespace MapperGen.Tests.Wrappers;

/// <summary>Random trees of conditions, on each database and in memory. <c>bool?</c> has SQL's three-valued <c>&amp;</c>, <c>|</c> and <c>!</c>.</summary>
public class RandomConditionTests
{
    private static readonly Gen<int?> Number = Among<int?>(null, 5, 18, 20, 28, 50);

    private static readonly Gen<Node> Leaf = Gen.OneOf(
        Number.Select(n => new Node($"age = {n}", w => w.Eq(p => p.Age, n), p => Known(p.Age, n, (a, b) => a == b))),
        Number.Select(n => new Node($"score <> {n}", w => w.Ne("score", n), p => Known(p.Score, n, (a, b) => a != b))),
        Number.Select(n => new Node(
            $"age < {n} || !active",
            w => w.Where(p => p.Age < n || !p.Active),
            p => Known(p.Age, n, (a, b) => a < b) | !p.Active
        )),
        Gen.Select(Number, Number, (low, high) =>
            new Node(
                $"score between {low} and {high}",
                w => w.Between(p => p.Score, low, high),
                p => Known(p.Score, low, (a, b) => a >= b) & Known(p.Score, high, (a, b) => a <= b)
            )
        ),
        Number
            .Array[0, 3]
            .Select(list => new Node($"age in [{string.Join(',', list)}]", w => w.In(p => p.Age, list), p => IsIn(p.Age, list))),
        Number
            .Array[0, 3]
            .Select(list => new Node(
                $"score not in [{string.Join(',', list)}]",
                w => w.NotIn(p => p.Score, list),
                p => !IsIn(p.Score, list)
            )),
        Among("o", "os", "%", "")
            .Select(text => new Node(
                $"city like '{text}'",
                w => w.Like(p => p.City, text),
                p => p.City?.Contains(text, StringComparison.Ordinal)
            )),
        Gen.Const(new Node("age >= score", w => w.Where(p => p.Age >= p.Score), p => Known(p.Age, p.Score, (a, b) => a >= b))),
        Gen.Const(
            new Node(
                "raw or",
                w => w.Apply($"age = {18} or score = {10}"),
                p => Known(p.Age, 18, (a, b) => a == b) | Known(p.Score, 10, (a, b) => a == b)
            )
        ),
        Gen.Const(new Node("level is null", w => w.IsNull(p => p.Level), p => p.Level is null)),
        Gen.Const(new Node("skipped", w => w.Eq(false, p => p.Id, 1), null))
    );

    [Theory, EachDatabase]
    public async Task The_database_returns_the_rows_that_null_logic_predicts(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var (everyone, random, trees) = (
            await people.Mapper.Query().OrderByAsc(p => p.Id).ListAsync(),
            new PCG(1, 20261221),
            Group(depth: 3)
        );
        var answers = new HashSet<string>();

        for (var round = 0; round < 400; round++)
        {
            var tree = trees.Generate(random, null, out _);
            var expected = People.NamesOf(everyone.Where(person => tree.Test is null || tree.Test(person) == true));

            Assert.Equal((tree.Text, expected), (tree.Text, await people.NamesAsync(q => q.Func(tree.Apply))));
            answers.Add(expected);
        }

        Assert.True(answers.Count > 30, $"The trees gave only {answers.Count} different answers.");
    }

    private static Gen<Node> Group(int depth) =>
        Gen.Select(
            Gen.Select(Gen.Bool, depth == 0 ? Leaf : Gen.Frequency((3, Leaf), (1, Group(depth - 1)))).Array[0, 4],
            Gen.Int[0, 3],
            (items, roll) => Combine(items, negated: roll == 0)
        );

    private static Node Combine((bool IsOr, Node Node)[] items, bool negated)
    {
        var alternatives = new List<List<Func<Person, bool?>>>();
        foreach (var (isOr, node) in items.Where(item => item.Node.Test is not null))
        {
            if (isOr || alternatives.Count == 0)
            {
                alternatives.Add([]);
            }

            alternatives[^1].Add(node.Test!);
        }

        void Fill(QueryChain<Person> wrapper) => Array.ForEach(items, item => item.Node.Apply(wrapper.Or(item.IsOr)));
        bool? Test(Person person) =>
            alternatives.Aggregate((bool?)false, (any, run) => any | run.Aggregate((bool?)true, (all, test) => all & test(person)));
        return new Node(
            $"{(negated ? "not" : "")}({string.Concat(items.Select(item => (item.IsOr ? " or " : " and ") + item.Node.Text))})",
            wrapper => _ = negated ? wrapper.Not(Fill) : wrapper.Nested(Fill),
            alternatives.Count == 0 ? null
                : negated ? person => !Test(person)
                : Test
        );
    }

    private static Gen<T> Among<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(index => values[index]);

    private static bool? Known(int? left, int? right, Func<int, int, bool> compare) =>
        left is { } a && right is { } b ? compare(a, b) : null;

    private static bool? IsIn(int? value, int?[] list) =>
        list.Aggregate((bool?)false, (any, item) => any | Known(value, item, (a, b) => a == b));

    /// <summary>Without a <paramref name="Test"/>, the node adds no condition.</summary>
    private sealed record Node(string Text, Action<QueryChain<Person>> Apply, Func<Person, bool?>? Test);
}
