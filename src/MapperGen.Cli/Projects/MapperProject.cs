using MapperGen.Cli.Terminal;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace MapperGen.Cli.Projects;

/// <summary>A project's mappers, as the generator reads them.</summary>
internal sealed class MapperProject
{
    private readonly Project _project;

    public MapperProject(ProjectBuild build)
    {
        var syntax = new CSharpParseOptions(LanguageVersion.Preview, preprocessorSymbols: build.Symbols);
        var trees = build.Sources.Select(path => CSharpSyntaxTree.ParseText(Read(path), syntax, path));
        var references = build.References.Select(path => MetadataReference.CreateFromFile(path));
        var nullable = build.IsNullable ? NullableContextOptions.Enable : NullableContextOptions.Disable;
        var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: nullable);
        _project = new(CSharpCompilation.Create(build.Name, trees, references, options));
        var xml = new XmlLibrary(
            build
                .OtherFiles.Where(file => file.Path.EndsWith(".xml", StringComparison.OrdinalIgnoreCase))
                .Select(file => XmlReading.OfFile(file.Original, Read(file.Path), isTranscoded: true).Root)
                .OfType<XmlTag>()
        );
        Mappers =
        [
            .. from mapper in _project.Compilation.GetSymbolsWithName(_ => true, SymbolFilter.Type).OfType<INamedTypeSymbol>()
            where mapper.Attribute("MapperGen.MapperAttribute") is not null
            select new MapperReader(_project, mapper, xml).Read(),
        ];
    }

    public List<MapperReading> Mappers { get; }

    /// <summary>The type that generated code spells as <paramref name="code"/>.</summary>
    public RowFacts FactsOf(string code)
    {
        var model = _project.Compilation.GetSemanticModel(_project.Compilation.SyntaxTrees.First());
        var name = SyntaxFactory.ParseTypeName(code.TrimEnd('?'));
        var type = model.GetSpeculativeTypeInfo(0, name, SpeculativeBindingOption.BindAsTypeOrNamespace).Type!;
        return _project.FactsOf(type);
    }

    public Place? PlaceOf(Position? position) =>
        position?.ToLocation(_project.Compilation)?.GetLineSpan() is { } span
            ? new(span.Path, span.StartLinePosition.Line + 1, span.StartLinePosition.Character + 1)
            : null;

    private static SourceText Read(string path)
    {
        using var file = File.OpenRead(path);
        return SourceText.From(file);
    }
}
