using MapperGen.Cli.Terminal;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace MapperGen.Cli.Projects;

/// <summary>A mapper, and the data source that attributes give it.</summary>
internal sealed record ProjectMapper(INamedTypeSymbol Symbol, string? Source, MapperReading Reading);

/// <summary>A project's mappers, as the generator reads them.</summary>
internal sealed class MapperProject
{
    private readonly Project _project;

    public MapperProject(ProjectBuild build)
    {
        var syntax = new CSharpParseOptions(LanguageVersion.Preview, preprocessorSymbols: build.Symbols);
        _project = new(CSharpCompilation.Create(
            build.Name,
            build.Sources.Select(path => CSharpSyntaxTree.ParseText(Read(path), syntax, path)),
            build.References.Select(path => MetadataReference.CreateFromFile(path)),
            new(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: build.IsNullable ? NullableContextOptions.Enable : NullableContextOptions.Disable)));
        var xml = new XmlLibrary(build.OtherFiles.Where(file => file.Path.EndsWith(".xml", StringComparison.OrdinalIgnoreCase))
            .Select(file => XmlReading.OfFile(file.Original, Read(file.Path), isTranscoded: true).Root).OfType<XmlTag>());
        Mappers =
        [
            .. from mapper in _project.Compilation.GetSymbolsWithName(_ => true, SymbolFilter.Type).OfType<INamedTypeSymbol>()
               where mapper.Attribute("MapperGen.MapperAttribute") is not null
               orderby mapper.Code()
               select new ProjectMapper(mapper, SourceReader.NameFor(new MapperScope(_project, mapper, xml), method: null), new MapperReader(_project, mapper, xml).Read()),
        ];
    }

    public List<ProjectMapper> Mappers { get; }

    /// <summary>The type that generated code spells as <paramref name="code"/>.</summary>
    public INamedTypeSymbol TypeOf(string code) => (INamedTypeSymbol)_project.Compilation.GetSemanticModel(_project.Compilation.SyntaxTrees.First())
        .GetSpeculativeTypeInfo(0, SyntaxFactory.ParseTypeName(code.TrimEnd('?')), SpeculativeBindingOption.BindAsTypeOrNamespace).Type!;

    public RowFacts FactsOf(ITypeSymbol type) => _project.FactsOf(type);

    /// <summary>Null for a member from another assembly.</summary>
    public Position? PositionOf(ITypeSymbol owner, MemberFacts member) => Position.Of(_project.MembersOf(owner).First(found => found.Name == member.Name).Symbol);

    public Place? PlaceOf(Position? position) =>
        position?.ToLocation(_project.Compilation)?.GetLineSpan() is { } span ? new(span.Path, span.StartLinePosition.Line + 1, span.StartLinePosition.Character + 1) : null;

    private static SourceText Read(string path)
    {
        using var file = File.OpenRead(path);
        return SourceText.From(file);
    }
}
