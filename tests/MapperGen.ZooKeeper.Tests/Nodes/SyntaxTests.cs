using System.Text;
using CsCheck;

namespace MapperGen.ZooKeeper.Tests;

public sealed class SyntaxTests
{
    [Theory]
    [InlineData("a=b", "a", "b")]
    [InlineData("  a \t : \f b ", "a", "b ")]
    [InlineData("a b", "a", "b")]
    [InlineData("a", "a", "")]
    [InlineData("a==b:c#d", "a", "=b:c#d")]
    [InlineData(@"a\ b\=\:=\ c\\\t\n\q", "a b=:", " c\\\t\nq")]
    [InlineData(@"\u0061=\u5BC6\u7801\uD83D\ude00", "a", "密码😀")]
    [InlineData("a=b\\\r\n   c\\\r#d\\", "a", "bc#d")]
    [InlineData("a=b\\\\\n", "a", "b\\")]
    [InlineData("a=b\\\n\n", "a", "b")]
    [InlineData("# comment \\\na=b\n\n  ! another", "a", "b")]
    [InlineData("\\\n# comment\na=b", "a", "b")]
    public void Properties_are_read_as_Java_reads_them(string text, string key, string value)
    {
        var property = Assert.Single(JavaProperties.Parse(text));

        Assert.Equal((key, value), (property.Key, property.Value));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16LE")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    public void Unicode_is_read_with_or_without_its_mark(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        foreach (var text in new[] { "url=jdbc:mysql://h/d\r\npassword=密é\r\n", """{"url": "jdbc:mysql://h/d", "password": "密é"}""" })
        {
            Assert.EndsWith("Password=密é", NodeReader.Read([.. encoding.GetPreamble(), .. encoding.GetBytes(text)]).ConnectionString);
            Assert.EndsWith("Password=密é", NodeReader.Read(encoding.GetBytes(text)).ConnectionString);
        }
    }

    [Fact]
    public void A_code_page_is_harmless_in_a_comment_and_refused_in_a_value()
    {
        Assert.EndsWith(
            "Password=x",
            NodeReader.Read(Encoding.Latin1.GetBytes("# café\nurl=jdbc:mysql://h/d\npassword=x")).ConnectionString
        );

        var error = Assert.Throws<NodeException>(() => NodeReader.Read(Encoding.Latin1.GetBytes("url=jdbc:mysql://h/d\npassword=café")));
        Assert.Contains("password is not valid text", error.Message);
    }

    [Theory]
    [InlineData(@"Data Source=C:\users\app.db")]
    [InlineData("User ID=app;Password='a;b';Server=h")]
    [InlineData("Host=h;Port=5432")]
    public void A_node_may_be_just_a_connection_string(string text)
    {
        var source = Sample.Read($"{text}\r\n");

        Assert.Equal((null, text), (source.Provider, source.ConnectionString));
    }

    [Theory]
    [InlineData(" \r\n", "It is empty")]
    [InlineData("hunter2", "no connection-string, jdbc-url or url")]
    [InlineData("{\n\"password\": hunter2}", "malformed at line 2")]
    [InlineData("[\"hunter2\"]", "not an object")]
    [InlineData("""{"password": "hunter2\uD800"}""", "surrogate")]
    [InlineData("\npassword=hunter2\\u12", "Line 2 has a \\u")]
    [InlineData("spring:\n  datasource:\n    url: jdbc:mysql://h/d\n    password: 'hunter2'", "YAML")]
    [InlineData(@"connection-string=Server=.\SQLEXPRESS;Password=hunter2", "single backslash")]
    [InlineData("```json\n{\n\"connectionString\": \"Host=h;Password=hunter2\"\n}\n```", "other text before it")]
    [InlineData("connection-string=\"Host=h;Password=hunter2\"", "in quotes")]
    public void Bad_syntax_is_refused(string node, string cause) => Sample.AssertRefused(cause, node);

    [Fact]
    public void A_damaged_node_is_read_or_refused_but_never_crashes_or_shows_its_password()
    {
        string[] nodes =
        [
            "url=jdbc:mysql://app:hunter2@h:1,[::1]:1/d?password=hunter2&sslMode=REQUIRED\npassword=hunter2\nreplicas[0]=Host=a;Password=hunter2",
            """{"url": "jdbc:postgresql://h:1/d?password=hunter2&ssl=true", "password": "hunter2", "replicas": [{"url": "jdbc:postgresql:d"}]}""",
            @"jdbc:sqlserver://h\i:1;password={hunter2};encrypt=true",
        ];
        var edit = Gen.Select(Gen.Int[0, 200], Gen.Int[0, 3], Gen.String[Gen.Char["\\\n\0 =:;,/?&%@{}[]\"'.u1"], 0, 2]);
        Gen.Select(Gen.Int[0, nodes.Length - 1].Select(index => nodes[index]), edit.Array[1, 4])
            .Sample(
                (node, edits) =>
                {
                    foreach (var (position, removed, inserted) in edits)
                    {
                        var at = position % node.Length;
                        node = node.Remove(at, Math.Min(removed, node.Length - at)).Insert(at, inserted);
                    }

                    var error = Record.Exception(() => Sample.Read(node));
                    Assert.True(error is null or NodeException, $"{node}\n{error}");
                    Assert.DoesNotContain("hunter", error?.ToString() ?? "");
                },
                iter: 20_000,
                threads: 1
            );
    }
}
