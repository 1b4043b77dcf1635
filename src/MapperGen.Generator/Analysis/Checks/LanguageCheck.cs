using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Pipeline;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace MapperGen.Generator.Analysis.Checks;

/// <summary>Finds a language version that the generated code would not compile under.</summary>
internal static class LanguageCheck
{
    public static LanguageVersion VersionOf(ParseOptions options) => ((CSharpParseOptions)options).LanguageVersion;

    public static List<Problem> Run(ProjectModels models, LanguageVersion version) =>
        version >= LanguageVersion.CSharp14 || version >= Needed(models)
            ? []
            : [new Problem(Rules.OldLanguage, null, version.ToDisplayString())];

    // Columns are extension properties, and result maps use the field keyword. A project that has neither can do with less.
    private static LanguageVersion Needed(ProjectModels models)
    {
        var hasExtensions =
            models.Types.Exists(type => type.Columns is not null)
            || models.Project.Registry.TieBreakers.Count > 0
            || models.Mappers.Exists(mapper => mapper.Home is { IsReachable: true, Declarations.Count: 0 });
        if (hasExtensions || models.Mappers.Exists(mapper => mapper.Shapes.Count > 0))
        {
            return LanguageVersion.CSharp14;
        }

        return models.Types.Count + models.Mappers.Count + models.Decorators.Count > 0 ? LanguageVersion.CSharp12 : LanguageVersion.CSharp1;
    }
}
