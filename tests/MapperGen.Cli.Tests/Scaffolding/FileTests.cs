using System.Text;
using MapperGen.Cli.Terminal;

namespace MapperGen.Cli.Tests;

public sealed class FileTests : IDisposable
{
    private const string Book = "out/Entities/Book.cs";

    private readonly Sandbox _sandbox = new("sqlite", "create table author (id SERIAL); create table book (id SERIAL)");

    public FileTests() => _sandbox.Scaffold().Expect(ExitCode.Success, "new\tEntities/Book.cs", "4 new.");

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void The_same_tables_give_the_same_files_in_whatever_order_they_were_made()
    {
        using var other = new Sandbox("sqlite", "create table book (id SERIAL); create table author (id SERIAL)");

        other.Scaffold().Expect(ExitCode.Success);

        Assert.Equal(_sandbox.Files(), other.Files());
        _sandbox.Scaffold().Expect(ExitCode.Success, "4 unchanged.");
    }

    [Fact]
    public void A_file_that_only_a_checkout_has_converted_follows_the_database()
    {
        File.WriteAllText(_sandbox.PathOf(Book), _sandbox.Read(Book).ReplaceLineEndings("\r\n"), Encoding.UTF8);
        _sandbox.Execute("alter table book add title text; drop table author");

        _sandbox.Scaffold().Expect(ExitCode.Success, "changed\tEntities/Book.cs", "stale\tEntities/Author.cs");

        Assert.Contains("Title", _sandbox.Read(Book));
        Assert.True(File.Exists(_sandbox.PathOf("out/Entities/Author.cs")));
    }

    [Fact]
    public void An_edited_file_is_overwritten_only_by_force()
    {
        _sandbox.Write(Book, "// Mine.");
        _sandbox.Scaffold().Expect(ExitCode.Success, "edited\tEntities/Book.cs");
        _sandbox.Execute("alter table book add title text; alter table author add name text");
        var before = _sandbox.Files();

        _sandbox.Scaffold().Expect(ExitCode.Files, "conflict\tEntities/Book.cs", "Nothing was written");
        Assert.Equal(before, _sandbox.Files());

        _sandbox.Scaffold("--skip-edited").Expect(ExitCode.Success, "changed\tEntities/Author.cs");
        _sandbox.Scaffold().Expect(ExitCode.Files);
        Assert.Equal("// Mine.", _sandbox.Read(Book));

        _sandbox.Scaffold("--force").Expect(ExitCode.Success);
        Assert.Contains("Title", _sandbox.Read(Book));
    }

    [Fact]
    public void A_file_that_the_tool_never_wrote_is_the_users()
    {
        _sandbox.Write("out/Program.cs", "// Mine.");

        _sandbox.Scaffold("--project").Expect(ExitCode.Files, "conflict\tProgram.cs");

        Assert.Equal("// Mine.", _sandbox.Read("out/Program.cs"));
    }

    [Fact]
    public void A_dry_run_shows_the_difference_and_writes_nothing()
    {
        _sandbox.Execute("alter table book add title text; create table shelf (id SERIAL)");
        var before = _sandbox.Files();

        _sandbox
            .Scaffold("--dry-run")
            .Expect(ExitCode.Success, "+    public string? Title { get; set; }", "new\tEntities/Shelf.cs", "nothing was written");

        Assert.Equal(before, _sandbox.Files());
    }

    [Fact]
    public void A_failure_on_the_last_file_puts_the_others_back()
    {
        _sandbox.Execute("alter table book add title text; create table shelf (id SERIAL)");
        Directory.CreateDirectory(_sandbox.PathOf("out/Services/ShelfService.cs"));
        var before = _sandbox.Files();

        _sandbox.Scaffold("--services", "--endpoints", "minimal").Expect(ExitCode.Files, "Nothing was written");

        Assert.Equal(before, _sandbox.Files());
        Assert.False(Directory.Exists(_sandbox.PathOf("out/Endpoints")));
    }

    [Theory]
    [InlineData("""{"version":2,"files":{}}""", "is not of version 1")]
    [InlineData("<<<<<<< HEAD", "is damaged")]
    public void A_manifest_that_cannot_be_read_stops_the_run(string text, string message)
    {
        _sandbox.Write("out/mappergen.files.json", text);

        _sandbox.Scaffold().Expect(ExitCode.BadInput, message);
    }
}
