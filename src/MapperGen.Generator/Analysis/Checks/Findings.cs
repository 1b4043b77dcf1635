using System.Text.RegularExpressions;
using MapperGen.Generator.Analysis.Binding;
using MapperGen.Generator.Diagnostics;

namespace MapperGen.Generator.Analysis.Checks;

/// <summary>What the checks for something missing share.</summary>
internal static class Findings
{
    /// <summary>The problems of those subjects that lack it in every variant. A branch that has it is taken to be there on purpose.</summary>
    public static IEnumerable<Problem> InEveryVariant<TSubject>(IEnumerable<(TSubject Subject, Problem? Problem)> findings) =>
        findings
            .GroupBy(finding => finding.Subject, finding => finding.Problem)
            .Where(all => !all.Contains(null))
            .Select(all => all.First()!);

    /// <summary>Whether the SQL has a comment such as <c>/* AllRows */</c>, with which its author says that a finding is meant.</summary>
    public static bool Says(this List<SqlOutline> outlines, string word) =>
        outlines.Exists(outline =>
            outline.Variant.Text.Contains("/*")
            && Regex.IsMatch(outline.Variant.Text, $@"/\*[\w\s,]*\b{word}\b[^*]*\*/", RegexOptions.IgnoreCase)
        );
}
