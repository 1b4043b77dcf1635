using MapperGen.Generator.Tests.Ide;
using Microsoft.CodeAnalysis.CSharp;

namespace MapperGen.Generator.Tests;

public class LanguageTests
{
    [Fact]
    public void An_old_language_version_gets_one_message()
    {
        var project = new Editor("[TableName] record Note(long Id); [Mapper] partial interface INotes : IBaseMapper<Note, long>;");

        var found = Assert.Single((project with { Language = LanguageVersion.CSharp13 }).Generate().Problems);

        Assert.Equal(
            "MapperGen generates C# 14, and this project is compiled as C# 13.0; remove its LangVersion, or set that to 14",
            Editor.Message(found)
        );
    }

    [Fact]
    public void A_project_that_needs_nothing_new_still_builds_with_an_old_one()
    {
        var project = new Editor("[Mapper] partial interface IClock { [Select(\"select 1\")] int One(); }")
        {
            Language = LanguageVersion.CSharp12,
        };

        Assert.Contains("IClock.g.cs", project.Generate().AssertClean().Files);
    }
}
