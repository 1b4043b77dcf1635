using MapperGen.Cli.Databases;
using MapperGen.Cli.Files;
using MapperGen.Cli.Settings;
using MapperGen.Cli.Terminal;
using MapperGen.Generator.Analysis.Schema;

namespace MapperGen.Cli.Commands;

internal static class SchemaCommand
{
    public static ExitCode Run(Options options, Output output)
    {
        var path = options.FullPath(Flags.SchemaFile, SchemaFile.FileName);
        var name = options[Flags.Source];
        var filter = new TableFilter(options);
        var stored =
            File.Exists(path) ? TextFile.Parse(path, SchemaReader.Read)
            : options[Flags.Check] ? throw new ToolException($"{path} does not exist. Run 'mappergen schema' to write it.")
            : new SchemaFile([]);
        var source = filter.Apply(output.While("Reading the catalog", new Database(options).ReadCatalog)).ToSource(name);
        filter.All.Where(pattern => !pattern.HasMatched).ToList().ForEach(pattern => output.Report(pattern.AsUnused()));
        bool IsThis(SchemaSource other) => SourceName.AreSame(other.Name, name);
        if (!options[Flags.Check])
        {
            FileTransaction.Write([(path, SchemaWriter.Write(new SchemaFile([.. stored.Sources.Where(other => !IsThis(other)), source])))]);
            output.Line($"{path}: {Output.Count(source.Tables.Count, "table")}.");
            return ExitCode.Success;
        }

        var before = Describe(stored.Sources.FirstOrDefault(IsThis));
        var after = Describe(source);
        List<string> drift =
        [
            .. before
                .Except(after)
                .Select(line => "- " + line)
                .Concat(after.Except(before).Select(line => "+ " + line))
                .OrderBy(line => line[2..].Split(": ")[0], StringComparer.Ordinal),
        ];
        drift.ForEach(output.Line);
        output.Line(
            drift.Count == 0
                ? $"{path} matches the database."
                : $"The database (+) differs from {path} (-). Run 'mappergen schema' to accept that."
        );
        return drift.Count == 0 ? ExitCode.Success : ExitCode.Findings;
    }

    // Unlike the file's lines, each of these names its table.
    private static List<string> Describe(SchemaSource? source) =>
        source is null
            ? []
            :
            [
                Line("(source)", $"{source.Provider}", source.DefaultSchema, source.IsPartial ? "partial" : null),
                .. from table in source.Tables
                let name = table.Schema is null ? table.Name : $"{table.Schema}.{table.Name}"
                from line in table
                    .Columns.Select(column => Describe(name, column))
                    .Prepend(
                        Line(name, table.IsView ? "view" : "table", table.Key.Count > 0 ? $"key ({string.Join(", ", table.Key)})" : null)
                    )
                select line,
            ];

    private static string Describe(string table, SchemaColumn column) =>
        Line(
            $"{table}.{column.Name}",
            column.Type,
            column.IsNullable ? "nullable" : null,
            column.IsIdentity ? "identity" : null,
            column.IsComputed ? "computed" : null,
            column.HasDefault ? "default" : null
        );

    private static string Line(string name, params string?[] facts) => $"{name}: {string.Join(", ", facts.OfType<string>())}";
}
