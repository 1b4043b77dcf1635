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
        var stored = ReadStored(path, mustExist: options[Flags.Check]);
        var catalog = output.While("Reading the catalog", new Database(options).ReadCatalog);
        var source = filter.Apply(catalog).ToSource(name);
        foreach (var pattern in filter.All.Where(pattern => !pattern.HasMatched))
        {
            output.Report(pattern.AsUnused());
        }

        if (options[Flags.Check])
        {
            return ReportDrift(path, stored.Sources.FirstOrDefault(IsThis), source, output);
        }

        var updated = new SchemaFile([.. stored.Sources.Where(other => !IsThis(other)), source]);
        FileTransaction.Write([(path, SchemaWriter.Write(updated))]);
        output.Line($"{path}: {Output.Count(source.Tables.Count, "table")}.");
        return ExitCode.Success;

        bool IsThis(SchemaSource other) => SourceName.AreSame(other.Name, name);
    }

    private static SchemaFile ReadStored(string path, bool mustExist)
    {
        if (File.Exists(path))
        {
            return TextFile.Parse(path, SchemaReader.Read);
        }

        if (mustExist)
        {
            throw new ToolException($"{path} does not exist. Run 'mappergen schema' to write it.");
        }

        return new SchemaFile([]);
    }

    private static ExitCode ReportDrift(string path, SchemaSource? stored, SchemaSource current, Output output)
    {
        var before = stored is null ? [] : Describe(stored);
        var after = Describe(current);
        var removed = before.Except(after).Select(line => "- " + line);
        var added = after.Except(before).Select(line => "+ " + line);

        // Sorted by name alone, so that the two lines of a changed column stand together.
        var drift = removed.Concat(added).OrderBy(line => line[2..].Split(": ")[0], StringComparer.Ordinal).ToList();
        if (drift.Count == 0)
        {
            output.Line($"{path} matches the database.");
            return ExitCode.Success;
        }

        drift.ForEach(output.Line);
        output.Line($"The database (+) differs from {path} (-). Run 'mappergen schema' to accept that.");
        return ExitCode.Findings;
    }

    // Unlike the file's lines, each of these names its table.
    private static List<string> Describe(SchemaSource source)
    {
        List<string> lines = [Line("(source)", $"{source.Provider}", source.DefaultSchema, source.IsPartial ? "partial" : null)];
        foreach (var table in source.Tables)
        {
            var name = table.Schema is null ? table.Name : $"{table.Schema}.{table.Name}";
            var key = table.Key.Count > 0 ? $"key ({string.Join(", ", table.Key)})" : null;
            lines.Add(Line(name, table.IsView ? "view" : "table", key));
            lines.AddRange(table.Columns.Select(column => Describe(name, column)));
        }

        return lines;
    }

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
