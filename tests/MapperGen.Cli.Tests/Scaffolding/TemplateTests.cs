using System.Text;
using MapperGen.Cli.Terminal;

namespace MapperGen.Cli.Tests;

public sealed class TemplateTests : IDisposable
{
    private readonly Sandbox _sandbox = new("sqlite", "create table book (id SERIAL, \"the \"\"title\"\"\" text)");

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void Copied_templates_give_the_same_files_however_they_are_saved()
    {
        _sandbox.Scaffold("--project", "--xml", "--services").Expect(ExitCode.Success);
        _sandbox.Run("templates").Expect(ExitCode.Success, "new\tEntities/__Entity__.cs.sbn");
        foreach (var (name, text) in _sandbox.Files("templates"))
        {
            File.WriteAllText(_sandbox.PathOf($"templates/{name}"), text.ReplaceLineEndings("\r\n"), Encoding.Unicode);
        }

        Assert.Single(
            _sandbox.Scaffold("--project", "--xml", "--services", "--templates", "templates").Expect(ExitCode.Success, "unchanged.").Lines
        );
    }

    [Fact]
    public void Copying_again_keeps_an_edited_template()
    {
        _sandbox.Run("templates", "--templates", "mine").Expect(ExitCode.Success);
        _sandbox.Write("mine/Program.cs.sbn", "mine");

        _sandbox.Run("templates", "--templates", "mine").Expect(ExitCode.Success, "edited\tProgram.cs.sbn");

        Assert.Equal("mine", _sandbox.Read("mine/Program.cs.sbn"));
    }

    [Fact]
    public void Templates_can_be_replaced_switched_off_and_added()
    {
        _sandbox.Write("mine/Entities/__Entity__.cs.sbn", "// {{ entity.table }} in {{ app.namespace }}");
        _sandbox.Write("mine/Mappers/__Mapper__.cs.sbn", "");
        _sandbox.Write("mine/docs/__Entity__.txt.sbn", "{{ c = entity.members[1].column; csharp c }} {{ json c }} {{ sql c }} {{ xml c }}");

        _sandbox.Scaffold("--templates", "mine").Expect(ExitCode.Success);

        Assert.Equal(["Entities/Book.cs", "docs/Book.txt", "mappergen.files.json"], _sandbox.Files().Keys);
        Assert.Equal("// book in Shop\n", _sandbox.Read("out/Entities/Book.cs"));
        Assert.Equal(
            """"
            "the \"title\"" "the \"title\"" "the ""title""" the &quot;title&quot;
            """",
            _sandbox.Read("out/docs/Book.txt").TrimEnd()
        );
    }

    [Theory]
    [InlineData("one\n{{ if }}", "__Entity__.txt.sbn(2,")]
    [InlineData("one\n  {{ entity.nmae }}", "__Entity__.txt.sbn(2,")]
    [InlineData("{{ tabel }}", "tabel")]
    [InlineData("{{ csharp entity.comment }}", "__Entity__.txt.sbn(1,")]
    public void A_mistake_in_a_template_is_reported_at_its_line(string template, string message)
    {
        _sandbox.Write("mine/__Entity__.txt.sbn", template);

        _sandbox.Scaffold("--templates", "mine").Expect(ExitCode.BadInput, message);

        Assert.False(Directory.Exists(_sandbox.PathOf("out")));
    }

    [Fact]
    public void Two_templates_cannot_write_one_file()
    {
        _sandbox.Write("mine/Entities/book.cs.sbn", "text");

        _sandbox.Scaffold("--templates", "mine").Expect(ExitCode.BadInput, "Two templates write");
    }
}
