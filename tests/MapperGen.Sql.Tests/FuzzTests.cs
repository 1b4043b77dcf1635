using System.Runtime.ExceptionServices;

namespace MapperGen.Sql.Tests;

/// <summary>Whatever the text, the lexer and the parser end, and give a tree that is well formed and that its readers can read.</summary>
public class FuzzTests
{
    /// <summary>Half of the smallest stack that .NET gives a thread by default.</summary>
    private const int StackSize = 512 * 1024;

    private static readonly SqlDialect[] Dialects =
    [
        new DialectOf(SqlSyntax.PostgreSql),
        new DialectOf(SqlSyntax.MySql),
        new DialectOf(SqlSyntax.Sqlite),
        new DialectOf(SqlSyntax.SqlServer),
        new DialectOf(SqlSyntax.Oracle),
    ];

    private static readonly string[] Words =
    [
        .. Samples.All.SelectMany(sample => TokensOf(sample.Sql)).Distinct(),
        .. "; ; ( ) ( ) [ ] , begin end if else while case declare create table function explain copy truncate ${a} #{b} ' \" /*".Split(
            ' '
        ),
    ];

    /// <summary>Each is the text before and after one level of nesting.</summary>
    public static TheoryData<string, string, string, string> Nestings =>
        new()
        {
            { "PostgreSql", "select ", "(", ")" },
            { "PostgreSql", "select ", "f(", ")" },
            { "PostgreSql", "select ", "not ", "" },
            { "PostgreSql", "select ", "- ", "" },
            { "PostgreSql", "select ", "", "::int" },
            { "PostgreSql", "select ", "", " = 1" },
            { "PostgreSql", "select ", "array[", "]" },
            { "PostgreSql", "select ", "case when a or b and c = d || e + f * ", " then 1 end" },
            { "PostgreSql", "select ", "(select a from t where a in ", ")" },
            { "PostgreSql", "select ", "position(", " in a)" },
            { "PostgreSql", "select ", "sum(a) over (order by ", ")" },
            { "PostgreSql", "select * from ", "t join ", "" },
            { "PostgreSql", "select * from ", "(select * from ", ") t" },
            { "PostgreSql", "", "with t as (", ") select 1" },
            { "PostgreSql", "vacuum ", "(", ")" },
            { "MySql", "select ", "@a := ", "" },
            { "MySql", "select ", "{fn ", "}" },
            { "MySql", "select ", "interval ", " day" },
            { "SqlServer", "", "if 1 = 1 ", "" },
            { "SqlServer", "", "begin ", " end" },
        };

    [Theory, InlineData(1), InlineData(2), InlineData(3)]
    public void Random_characters_give_tokens_in_order(int seed)
    {
        const string Characters = "'\"`[]$#{}\\/*-.eEqQn01 \n;(\0\uD83D";
        var random = new Random(seed);
        for (var round = 0; round < 5000; round++)
        {
            var text = new string(random.GetItems(Characters.AsSpan(), random.Next(30)));
            var tokens = SqlLexer.Lex(text, (SqlSyntax)random.Next(2048));

            var areInOrder = !tokens.Any(0, tokens.Count, index =>
                tokens[index].End <= tokens[index].Start || tokens[index].End > tokens[index + 1].Start
            );
            Assert.True(areInOrder, text);
        }
    }

    [Theory, InlineData(1), InlineData(2), InlineData(3)]
    public void A_damaged_statement_gives_a_well_formed_tree(int seed) =>
        OnSmallStack(() =>
        {
            var random = new Random(seed);
            for (var round = 0; round < 5000; round++)
            {
                var words = TokensOf(Samples.All[random.Next(Samples.All.Length)].Sql);
                for (var edits = random.Next(1, 8); edits > 0; edits--)
                {
                    var at = random.Next(words.Count + 1);
                    words.RemoveRange(at, random.Next(Math.Min(4, words.Count - at + 1)));
                    words.InsertRange(at, random.GetItems(Words, random.Next(3)));
                }

                var text = string.Join(' ', words);
                var dialect = Dialects[random.Next(Dialects.Length)];
                AssertWellFormed(SqlScript.Parse(text, dialect.Syntax | SqlSyntax.Placeholders), text);
                AskEveryReader(text, dialect);
            }
        });

    [Theory, MemberData(nameof(Nestings))]
    public void Nesting_beyond_the_limit_is_refused_by_name(string database, string start, string opening, string closing) =>
        OnSmallStack(() =>
        {
            var script = Samples.Parse(database, Nested(start, opening, closing, depth: 20_000));

            Assert.Contains(script.Problems, problem =>
                problem is { IsTooDeep: true, Message: "The SQL nests more than 100 levels deep." }
            );
            AssertWellFormed(script, opening);
        });

    [Theory, MemberData(nameof(Nestings))]
    public void Nesting_within_the_limit_is_not_refused(string database, string start, string opening, string closing) =>
        Assert.DoesNotContain(Samples.Parse(database, Nested(start, opening, closing, depth: 30)).Problems, problem => problem.IsTooDeep);

    // A rule that went over what it has read for each new item would need some ten billion steps here.
    [Theory]
    [InlineData("select 1 where a = 1", " or a = 1")]
    [InlineData("select 1", " + 1")]
    [InlineData("select 1", " union select 1")]
    [InlineData("select 1 from t", " join t on a = b")]
    [InlineData("insert into t values (1)", ", (1)")]
    [InlineData("select 1", "; select 1")]
    public void A_long_list_is_read_without_nesting(string start, string item)
    {
        var script = Samples.Parse("PostgreSql", start + string.Concat(Enumerable.Repeat(item, 100_000)));

        Assert.Empty(script.Problems);
        Assert.InRange(script.Height, 1, 10);
    }

    private static string Nested(string start, string opening, string closing, int depth) =>
        $"{start}{string.Concat(Enumerable.Repeat(opening, depth))}{(start.Length == 0 ? "select 1" : "a")}{string.Concat(Enumerable.Repeat(closing, depth))}";

    private static List<string> TokensOf(string sql)
    {
        var tokens = SqlLexer.Lex(sql, SqlSyntax.Standard);
        return [.. tokens.Range(0, tokens.Count).Select(token => token.Text)];
    }

    private static void AssertWellFormed(SqlScript script, string text)
    {
        Assert.True(script.Start == 0 && script.End == script.Tokens.Count, text);
        foreach (var node in script.All<SqlNode>())
        {
            var position = node.Start;
            foreach (var child in node.Children)
            {
                Assert.True(child.Parent == node && position <= child.Start && child.Start <= child.End, text);
                position = child.End;
            }

            Assert.True(position <= node.End, text);
        }
    }

    private static void AskEveryReader(string text, SqlDialect dialect)
    {
        var command = Command.Once(text, dialect);
        var script = command.Shape.Tree;
        _ = command.Shape.Summary.IsSensitive;
        script.All<ConditionNode>().ForEach(where => new ConditionJudge(command).TruthOf(where.Condition));
        if (script.OnlyStatement is QueryNode)
        {
            Querying.CountQuery.Of(command.Shape).Build(command, dialect, withoutLeftJoins: true);
        }

        var isTrusted = command.Shape.Facts.IsPlainRead || command.Shape.Facts.IsStateless || !command.Shape.Summary.HidesTables;
        Assert.False(isTrusted && !script.IsUnderstood, text);
    }

    private static void OnSmallStack(Action work)
    {
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(
            () =>
            {
                try
                {
                    work();
                }
                catch (Exception error)
                {
                    failure = ExceptionDispatchInfo.Capture(error);
                }
            },
            StackSize
        );
        thread.IsBackground = true;
        thread.Start();

        Assert.True(thread.Join(TimeSpan.FromMinutes(3)), "The parser hangs.");
        failure?.Throw();
    }
}
