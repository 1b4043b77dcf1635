using MapperGen.Cli.Databases;
using MapperGen.Cli.Terminal;
using MapperGen.Generator.Analysis.Schema;
using MapperGen.Generator.Reading;
using MapperGen.Sql.Syntax;
using CSharp = MapperGen.Generator.Model.CSharp;

namespace MapperGen.Cli.Scaffolding;

/// <summary>Turns the columns of a table into members.</summary>
internal sealed class MemberReader(SchemaProvider provider, Naming naming, TypeChooser types, ColumnRules rules, List<Finding> findings)
{
    public (List<MemberModel> Members, List<string> Unmapped) Read(CatalogTable table, string entity)
    {
        var (mapped, unmapped) = Sort(table);
        var keyCount = table.Columns.Count(column => column.KeyPosition > 0);
        var taken = new HashSet<string>(NameComparer.Instance);
        var names = mapped.ConvertAll(column => naming.ForColumn(column, entity, isInTuple: keyCount > 1 && column.KeyPosition > 0, taken));
        var chosen = mapped.Zip(names, (column, name) => new Choice(column, name, types.For(table, column, entity + name))).ToList();

        var hasKey =
            keyCount > 0
            && chosen.Count(entry => entry.Column is { KeyPosition: > 0, Facts.IsComputed: false } && IsRead(entry.Type)) == keyCount;
        if (!hasKey && table.Kind == TableKind.Table)
        {
            var message =
                keyCount == 0
                    ? $"{table} has no primary key, so its mapper only reads. Add one to write to it."
                    : $"A column of the key of {table} is computed or cannot be read, so its mapper only reads.";
            findings.Add(new(Rule.UnusableKey, message));
        }

        // Only the first part of a key can be generated.
        var generatedPart = hasKey ? ColumnRules.GeneratedPartOf(table, provider) : null;
        if (generatedPart is not null)
        {
            var firstPart = chosen.FindIndex(entry => entry.Column.KeyPosition > 0);
            var generated = chosen.First(entry => entry.Column == generatedPart);
            chosen.Remove(generated);
            chosen.Insert(firstPart, generated);
        }

        var roles = new HashSet<Role>();
        var parameters = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return (chosen.ConvertAll(ReadMember), unmapped);

        MemberModel ReadMember(Choice choice)
        {
            var (column, name, type) = choice;
            var (role, fill) = rules.For(table, column, type.Stored, roles);
            var isKey = hasKey && column.KeyPosition > 0;
            var mayBeGenerated = role != Role.Tenant && (keyCount == 1 || column == generatedPart);
            var idType = isKey ? IdTypeOf(column, type, mayBeGenerated) : null;
            if (idType == "Input" && role != Role.Tenant)
            {
                rules.ReportUnusedDefault(table, column);
            }

            var hasDefault = !isKey && role is Role.Data or Role.Filled && column.Facts is { HasDefault: true, IsNullable: false };
            var isNullable = !isKey && (column.Facts.IsNullable || hasDefault || !IsRead(type));
            ReportGuess(table, column, type);
            return new MemberModel(
                name,
                column.Facts.Name,
                column.Facts.Type,
                column.Comment,
                type.Code,
                isNullable,
                isKey ? Role.Key : role
            )
            {
                Attributes = [.. Attributes(column, role, isKey, idType, fill, type, names)],
                Initializer = isNullable ? null : type.Initializer,
                Parameter = isKey ? ParameterName(name, keyCount, parameters) : "",
                HasDefault = hasDefault,
                IsSelected = IsRead(type),
                IsArray = type.Converter is not null,
                Stored = type.Stored,
                IdType = idType,
            };
        }
    }

    private static string ParameterName(string member, int keyCount, HashSet<string> taken)
    {
        if (keyCount == 1)
        {
            return "id";
        }

        var suffix = member.EndsWith("Id", StringComparison.Ordinal) ? "" : "Key";
        return CSharp.Unique(Identifiers.Camel(member) + suffix, taken);
    }

    private string IdTypeOf(CatalogColumn column, ChosenType type, bool mayBeGenerated) =>
        mayBeGenerated ? rules.IdTypeFor(column, type.Stored) : "Input";

    private IEnumerable<string> Attributes(
        CatalogColumn column,
        Role role,
        bool isKey,
        string? idType,
        string? fill,
        ChosenType chosen,
        List<string> memberNames
    )
    {
        // A member such as IdType would hide the enum of that name.
        string Constant(string space, string type, string? name) =>
            memberNames.Contains(type) ? $"global::{space}.{type}.{name}" : $"{type}.{name}";

        // Writing back the time that was read would keep the database from moving it.
        var isNeverUpdated = column.IsSetOnUpdate && role == Role.Data;
        string?[] settings =
        [
            CSharp.Text(column.Facts.Name),
            IsRead(chosen) ? null : "Select = false",
            fill is null ? null : $"Fill = {Constant("MapperGen", "FieldFill", fill)}",
            isNeverUpdated ? $"UpdateStrategy = {Constant("MapperGen", "FieldStrategy", "Never")}" : null,
            chosen.Converter is null ? null : $"Converter = typeof({chosen.Converter})",
        ];
        var sequence = idType == "Sequence" && KeyDefaults.SequenceOf(column) is { } source ? $", Sequence = {CSharp.Text(source)}" : "";
        string?[] attributes =
        [
            isKey ? $"TableId({Constant("MapperGen", "IdType", idType)}{sequence})" : null,
            $"TableField({string.Join(", ", settings.OfType<string>())})",
            role switch
            {
                Role.Version => "Version",
                Role.DeleteFlag => "TableLogic",
                Role.Tenant => "TenantId",
                Role.Computed when !isKey =>
                    $"DatabaseGenerated({Constant("System.ComponentModel.DataAnnotations.Schema", "DatabaseGeneratedOption", "Computed")})",
                _ => null,
            },
        ];
        return attributes.OfType<string>();
    }

    // These servers parse text into any type, but their drivers give it back as an object that no member takes.
    private bool IsRead(ChosenType type) => type.IsKnown || provider is SchemaProvider.Sqlite or SchemaProvider.MySql;

    private void ReportGuess(CatalogTable table, CatalogColumn column, ChosenType type)
    {
        if (!type.IsKnown)
        {
            var result = IsRead(type)
                ? $"It is mapped as {type.Code}"
                : "It is written as text and left out of built-in reads; in your own SQL, cast it to text";
            findings.Add(
                new(
                    Rule.UnknownType,
                    $"No built-in type holds {table}.{column.Facts.Name}, of type '{column.Facts.Type}'. {result}. Choose another with --type."
                )
            );
        }
    }

    private (List<CatalogColumn> Mapped, List<string> Unmapped) Sort(CatalogTable table)
    {
        var mapped = new List<CatalogColumn>();
        var unmapped = new List<string>();
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var column in table.Columns)
        {
            var obstacle = ObstacleTo(column.Facts.Name, seen);
            if (obstacle is null)
            {
                mapped.Add(column);
                continue;
            }

            unmapped.Add($"The column '{column.Facts.Name}' of {table} is not mapped: {obstacle}.");
            findings.Add(new(Rule.Unmapped, $"{unmapped[^1]} Rename it, or give it another name in a view."));
        }

        return (mapped, unmapped);
    }

    private static string? ObstacleTo(string column, HashSet<string> seen)
    {
        if (!TableReader.IsQuotable(column))
        {
            return "its name is blank or starts with a quote";
        }

        return seen.Add(column) ? null : "its name differs from another's only in case";
    }

    /// <summary>A column, with the name and the type of its member.</summary>
    private sealed record Choice(CatalogColumn Column, string Name, ChosenType Type);
}
