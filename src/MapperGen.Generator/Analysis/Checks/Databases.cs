using System.Collections.Immutable;
using MapperGen.Generator.Analysis.Binding;
using MapperGen.Generator.Analysis.Schema;
using MapperGen.Generator.Analysis.Variants;
using MapperGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace MapperGen.Generator.Analysis.Checks;

/// <summary>The databases of the project's schema file; none if it has no file.</summary>
internal sealed class Databases
{
    public const string DefaultName = "default";

    private readonly List<Database> _all = [];

    public List<Problem> Problems { get; } = [];

    public static bool IsSchemaFile(AdditionalText file) =>
        Path.GetFileName(file.Path).Equals(SchemaFile.FileName, StringComparison.OrdinalIgnoreCase);

    public static Databases Read(ImmutableArray<AdditionalText> files, CancellationToken token)
    {
        var databases = new Databases();
        foreach (var file in files)
        {
            var text = file.GetText(token) ?? SourceText.From("");
            try
            {
                databases._all.AddRange(
                    SchemaReader
                        .Read(text.ToString())
                        .Sources.Select(source => new Database(source))
                        .OrderBy(database => database.Name != DefaultName)
                );
            }
            catch (SchemaFormatException error)
            {
                var span = new TextSpan(Math.Min(error.Offset, text.Length), 0);
                databases.Problems.Add(
                    new Problem(Rules.UnreadableSchema, new Position(file.Path, span, text.Lines.GetLinePositionSpan(span)), error.Message)
                );
            }
        }

        return databases;
    }

    public Database? For(SqlStatement statement, List<SqlOutline> outlines) =>
        Choose(
            statement.Source,
            database => statement.RunsOn(database.Id),
            database =>
                outlines
                    .SelectMany(outline => outline.Blocks)
                    .SelectMany(block => block.Sources)
                    .All(source => !source.IsTable || database.Has(source.Schema, source.Name!))
        );

    public Database? For(string? source, string? schema, string table) =>
        Choose(source, _ => true, database => database.Has(schema, table));

    // Where no attribute names a source, a scope or a router may choose any. The one that has the tables is taken to be meant.
    private Database? Choose(string? source, Predicate<Database> canRun, Predicate<Database> hasTables)
    {
        var candidates = _all.FindAll(database =>
            canRun(database) && (source is null || string.Equals(database.Name, source, StringComparison.OrdinalIgnoreCase))
        );
        return candidates.Find(hasTables) ?? candidates.Find(database => source is not null || database.Name == DefaultName);
    }
}
