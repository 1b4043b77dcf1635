using MapperGen.Generator.Analysis.Binding;
using MapperGen.Generator.Analysis.Schema;
using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Analysis.Checks;

/// <summary>Says which columns the sources of one variant have, through subqueries, common tables and stars.</summary>
internal sealed class SourceColumns(SqlOutline outline, Database database, HashSet<string> created)
{
    public const string Advice = "correct the name, or refresh " + SchemaFile.FileName;

    private const int MaxDepth = 64;

    public SqlOutline Outline => outline;

    /// <summary>None if the source is no table, or one that the schema does not show.</summary>
    public List<SchemaTable> TablesOf(Source source) =>
        source.IsTable && !created.Contains(source.Name!)
            ? database.Find(
                source.Schema,
                source.Name!,
                isQuoted: source.Table is not { } place || outline.Tokens[place].Kind == SqlTokenKind.QuotedName
            )
            : [];

    public bool MayHave(Source source, SqlToken column) => MayHave(source, column, [], depth: 0);

    public bool SurelyHas(Source source, SqlToken column) => TablesOf(source).Exists(table => Has(table, column));

    /// <summary>Its columns, as far as they are plain to see.</summary>
    public IEnumerable<string> NamesOf(Source source) =>
        TablesOf(source)
            .SelectMany(table => table.Columns)
            .Select(column => column.Name)
            .Concat((source.Definition ?? source).Renamed)
            .Concat(
                (source.Definition ?? source)
                    .Query?.Outputs.Where(output => output.Form is OutputForm.Column or OutputForm.Aliased)
                    .Select(outline.NameOf)
                    ?? []
            );

    private bool Has(SchemaTable table, SqlToken name)
    {
        var isQuoted = name.Kind == SqlTokenKind.QuotedName;
        var written = name.Name;
        return table.Columns.Any(column => database.Matches(written, isQuoted, column.Name));
    }

    private bool MayHave(Source source, SqlToken column, HashSet<Source> seen, int depth)
    {
        bool IsIt(string name) => string.Equals(name, column.Name, StringComparison.OrdinalIgnoreCase);

        // Two branches that each name a table can run together here, and look like a table and its alias.
        if (
            depth > MaxDepth
            || source.Renamed.Exists(IsIt)
            || (source.Alias is { } alias && outline.IsConditional(source.Start) && database.Has(null, alias))
        )
        {
            return true;
        }

        if (!seen.Add(source))
        {
            return false;
        }

        if (source.Definition is { } definition)
        {
            return MayHave(definition, column, seen, depth + 1);
        }

        if (source.Query is not { Outputs.Count: > 0 } query)
        {
            var tables = TablesOf(source);

            // The file lists no columns for a sequence, nor for a view that no longer compiles.
            return tables.Count == 0 || tables.Exists(table => Has(table, column) || table is { IsView: true, Columns.Count: 0 });
        }

        return query.Outputs.Exists(output => output.Form == OutputForm.Star ? StarMayHave(output) : MayBeCalled(output, column, IsIt));

        bool StarMayHave(Output star)
        {
            var starred = Starred(query, star);
            return query.IsOpen || starred.Count == 0 || starred.Exists(inner => MayHave(inner, column, seen, depth + 1));
        }
    }

    private bool MayBeCalled(Output output, SqlToken column, Func<string, bool> isIt)
    {
        // A database may name an expression by its text, which then needs quotes, or by its position.
        var mayBeInvented = column.Kind == SqlTokenKind.QuotedName || column.Name.StartsWith("column", StringComparison.Ordinal);
        return outline.MayBeNamed(output, isIt) || (output.Form == OutputForm.Unnamed && mayBeInvented);
    }

    private static List<Source> Starred(Block query, Output star) =>
        star.Node is SelectItemNode { Value: StarNode { Table: { } table } }
            ? query.Sources.FindAll(source => source.Answers(table.Name))
            : query.Sources;
}
