using MapperGen.Generator.Model;
using MapperGen.Generator.Reading;
using MapperGen.Generator.Variants;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace MapperGen.Generator;

/// <summary>Reads a project's statements outside a build, for the command-line tool.</summary>
internal static class ProjectStatements
{
    /// <param name="compilation">The project, with or without its generated code.</param>
    /// <param name="xmlFiles">Its mapper files, already decoded.</param>
    public static List<SqlStatement> Read(Compilation compilation, IEnumerable<(string Path, SourceText Text)> xmlFiles)
    {
        var project = new Project(compilation);
        var xml = new XmlLibrary(xmlFiles.Select(file => XmlReading.OfFile(file.Path, file.Text, isTranscoded: true).Root).OfType<XmlTag>());
        var mappers = compilation.GetSymbolsWithName(_ => true, SymbolFilter.Type).OfType<INamedTypeSymbol>().Where(type => type.Attribute("MapperGen.MapperAttribute") is not null);
        return [.. mappers.OrderBy(mapper => mapper.Code(), StringComparer.Ordinal).SelectMany(mapper => new MapperReader(project, mapper, xml).Read().Statements)];
    }
}
