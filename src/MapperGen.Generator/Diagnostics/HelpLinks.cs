using System.Reflection;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace MapperGen.Generator.Diagnostics;

/// <summary>
/// Where a rule is explained: in the repository, if the generator was built with a <c>RepositoryUrl</c>, and else in the copy of the manual
/// that the package carries.
/// </summary>
internal static class HelpLinks
{
    private const string Page = "docs/diagnostics.md";

    private static readonly string? Repository = typeof(HelpLinks)
        .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .FirstOrDefault(setting => setting.Key == "RepositoryUrl")
        ?.Value;

    /// <summary>Without a repository, it is relative to the package.</summary>
    public static string Of(string id)
    {
        var root = Repository is null ? "" : Repository.TrimEnd('/') + "/blob/HEAD/";
        return root + Page + Anchor(id);
    }

    /// <summary>The address of the package's copy, which only a user's build knows; null if it is not needed.</summary>
    public static string? LocalPage(AnalyzerConfigOptions options) =>
        Repository is null && Uri.TryCreate(options.PathOf("build_property.MapperGenDiagnosticsPage"), UriKind.Absolute, out var page)
            ? page.AbsoluteUri
            : null;

    public static DiagnosticDescriptor LinkedTo(this DiagnosticDescriptor rule, string? page) =>
        page is null ? rule : rule.WithLink(page + Anchor(rule.Id));

    public static DiagnosticDescriptor WithLink(this DiagnosticDescriptor rule, string link) =>
        new(
            rule.Id,
            rule.Title,
            rule.MessageFormat,
            rule.Category,
            rule.DefaultSeverity,
            rule.IsEnabledByDefault,
            rule.Description,
            link,
            [.. rule.CustomTags]
        );

    private static string Anchor(string id) => "#" + id.ToLowerInvariant();
}
