using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Tests.Ide;

/// <summary>After any series of edits, a generator that has seen them all gives the same code and diagnostics as a new one.</summary>
public class RandomEditTests
{
    private const int EditsPerSeed = 100;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 3)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void After_each_random_edit_the_result_is_that_of_a_fresh_run(int seed)
    {
        var project = new EditedProject(new Random(seed));
        var edits = new List<string>();
        var outcomes = new HashSet<string>();
        project.RunAgain();

        for (var count = 0; count < EditsPerSeed; count++)
        {
            edits.Add(project.Edit());

            var expected = Describe(project.RunFresh());
            var actual = Describe(project.RunAgain());

            var missing = string.Join('\n', expected.Except(actual));
            var stale = string.Join('\n', actual.Except(expected));
            Assert.True(expected.SequenceEqual(actual), $"After:\n{string.Join('\n', edits)}\nMissing:\n{missing}\nStale:\n{stale}");
            outcomes.Add(string.Join('\n', expected));
        }

        // Edits that changed no result would prove nothing.
        Assert.InRange(outcomes.Count, EditsPerSeed / 3, EditsPerSeed);
    }

    [Fact]
    public void The_project_that_is_edited_starts_without_a_problem()
    {
        var result = new EditedProject(new Random(0)).RunFresh();

        Assert.Empty(result.Diagnostics);
        Assert.Contains(result.GeneratedSources, source => source.HintName == "IServiceDecorator.g.cs");
        Assert.Contains(result.GeneratedSources, source => source.SourceText.ToString().Contains("ResultShape"));
    }

    /// <summary>Each line of generated code, and each diagnostic with its span and its fix.</summary>
    private static List<string> Describe(GeneratorRunResult result)
    {
        Assert.Null(result.Exception);
        var code = result
            .GeneratedSources.OrderBy(source => source.HintName, StringComparer.Ordinal)
            .SelectMany(source => source.SourceText.Lines.Select(line => $"{source.HintName}: {line}"));
        var diagnostics = result.Diagnostics.Select(diagnostic =>
        {
            var fix = string.Concat(diagnostic.Properties.OrderBy(property => property.Key, StringComparer.Ordinal));
            return $"{diagnostic} {diagnostic.Location.GetLineSpan().Span} {fix}";
        });
        return [.. code, .. diagnostics];
    }
}
