using MapperGen.Generator.Analysis.Binding;
using MapperGen.Generator.Analysis.Schema;
using MapperGen.Generator.Analysis.Variants;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Reading;
using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Analysis.Checks;

/// <summary>Finds the tables and columns in a statement that its database lacks.</summary>
/// <param name="statement">The statement.</param>
/// <param name="outlines">Its variants as any database may read them.</param>
/// <param name="database">Its database.</param>
/// <param name="created">The tables that its mapper creates or alters, which no schema file shows.</param>
internal sealed class NameCheck(SqlStatement statement, List<SqlOutline> outlines, Database database, HashSet<string> created)
{
    private List<SourceColumns> Variants => field ??= [.. OwnOutlines().Select(outline => new SourceColumns(outline, database, created))];

    /// <summary>The names after <c>CREATE ... TABLE</c>, <c>CREATE ... VIEW</c>, <c>ALTER TABLE</c> and a query's <c>INTO</c>.</summary>
    public static IEnumerable<string> CreatedTables(SqlOutline outline)
    {
        var tokens = outline.Tokens;
        for (var place = 0; place < tokens.Count; place++)
        {
            var isMade =
                (tokens[place].IsAny("TABLE", "VIEW") && tokens.Any(place - 3, place, before => tokens[before].IsAny("CREATE", "ALTER")))
                || (
                    tokens[place].Is("INTO")
                    && outline.Blocks.Exists(block => block.Outputs is [{ Form: OutputForm.Unknown } into] && into.Start == place)
                );
            if (isMade)
            {
                yield return tokens[
                    tokens.Find(place + 1, tokens.Count, name =>
                        !tokens[name].IsAny("IF", "NOT", "EXISTS", "TEMP", "TEMPORARY", "TABLE", "ONLY", ".") && !tokens[name + 1].Is(".")
                    )
                ].Name;
            }
        }
    }

    public IEnumerable<Problem> Run() =>
        Variants
            .SelectMany(columns =>
                columns.Outline.Blocks.SelectMany(block =>
                    block
                        .Sources.Select(source => CheckTable(columns, source))
                        .Concat(block.Uses.Select(use => use.IsSure ? CheckColumn(columns, block, use) : null))
                )
            )
            .OfType<Problem>();

    private static IEnumerable<string> CommonTablesOf(SqlOutline outline) =>
        outline.Blocks.SelectMany(block => block.CommonTables).Select(table => table.Name).OfType<string>();

    private static Problem UnknownTable(SqlOutline outline, int place, string fault, IEnumerable<string> names, string advice)
    {
        var (name, position) = (outline.Tokens[place].Name, outline.LocateName(place));
        var nearest = Spelling.Nearest(name, names);
        return new Problem(Rules.UnknownTable, position, fault, Spelling.Advice(nearest, advice))
        {
            Fix = Rename(outline.Tokens[place], position, nearest),
        };
    }

    // A keyword would need this database's quotes, escaped as the C# or the XML around them requires.
    private static Fix? Rename(SqlToken name, Position? position, string? better) =>
        name.Kind == SqlTokenKind.Word && better is not null && Keywords.MayBeReserved(better)
            ? null
            : Fix.Rename(position, name.Name, better);

    // Most SQL reads the same on every database, and is then not parsed again.
    private IEnumerable<SqlOutline> OwnOutlines() =>
        !SqlVariants.MayTestDatabase(statement.Sql) && !outlines.Exists(outline => AnyDatabase.MayDisagreeOn(outline.Variant.Text))
            ? outlines
            : SqlVariants
                .Of(statement, database.Id)
                .Select(variant => new SqlOutline(variant, SqlLexer.Lex(variant.Text, database.Syntax)));

    private Problem? CheckTable(SourceColumns columns, Source source) =>
        source is { Table: { } place, Name: { } name }
        && columns.TablesOf(source).Count == 0
        && !created.Contains(name)
        && database.WouldList(source.Schema, name)
        && !InOtherBranch(columns.Outline, place, (_, block) => block.CommonTables.Exists(table => table.Answers(name)))
            ? NeedsQuotes(columns.Outline.Tokens[place], database.TableNames) is { } quotes
                ? new Problem(Rules.UnknownTable, columns.Outline.LocateName(place), $"There is no table '{name}'", quotes)
                : UnknownTable(
                    columns.Outline,
                    place,
                    $"There is no table '{name}'",
                    database.TableNames.Concat(CommonTablesOf(columns.Outline)),
                    SourceColumns.Advice
                )
            : null;

    private Problem? CheckColumn(SourceColumns columns, Block block, NameUse use)
    {
        var (outline, name) = (columns.Outline, columns.Outline.Tokens[use.Place]);

        // A lateral subquery sees the tables beside it, but not itself.
        var visible = block
            .AndOuter.SelectMany(level => level.Sources)
            .Where(source => !block.AndOuter.Contains(source.Query) && !database.IsDual(source))
            .ToList();
        var isOpen = use.Owner is null && block.AndOuter.Any(level => level.IsOpen);
        if (use.Qualifier is { } place)
        {
            var qualifier = outline.Tokens[place];
            var owners =
                qualifier.IsAny("excluded", "inserted", "deleted", "new", "old") && block.Find(qualifier.Name) is null
                    ? visible
                    : visible.FindAll(source => source.Answers(qualifier.Name));
            if (owners.Count == 0)
            {
                // SQL Server's types have properties, and Oracle's sequences too. PostgreSQL's types have a schema.
                return
                    isOpen
                    || visible.Count == 0
                    || name.IsAny("nextval", "currval")
                    || qualifier.Is("pg_catalog")
                    || visible.Exists(source => columns.SurelyHas(source, qualifier))
                    || MayBeInOtherBranch(outline, place, IsLabel)
                    ? null
                    : UnknownTable(
                        outline,
                        place,
                        $"No table here goes by '{qualifier.Name}'",
                        visible.Select(source => source.Alias ?? source.Name).OfType<string>(),
                        "use one's alias, or join the table"
                    );
            }

            if (database.Provider == SchemaProvider.PostgreSql && Keywords.RowFunctions.Has(name))
            {
                return null;
            }

            // Two branches that each give a table this alias can run together here, and then only the first is read.
            if (isOpen && outline.IsConditional(use.Place) && !owners.Exists(owner => IsAlwaysThere(outline, owner)))
            {
                return null;
            }

            visible = owners;
        }
        else if (isOpen || MayBeNoColumn(outline, block, use, visible))
        {
            return null;
        }

        return Unknown(columns, use, use.Owner is { } owner ? [owner] : visible)
            ?? (use.Partners is { } partners && !block.IsOpen ? Unknown(columns, use, partners) : null);
    }

    private Problem? Unknown(SourceColumns columns, NameUse use, List<Source> sources)
    {
        var (outline, name) = (columns.Outline, columns.Outline.Tokens[use.Place]);
        if (
            sources.Count == 0
            || database.IsHidden(name.Name)
            || sources.Exists(source => columns.MayHave(source, name) || database.IsHiddenIn(source, name.Name))
            || (
                use.Owner is null
                && InOtherBranch(outline, use.Place, (other, block) => HasBranchAlias(other.Outline, block, name))
                && !outline.Blocks.Exists(block => HasBranchAlias(outline, block, name))
            )
            || MayBeInOtherBranch(outline, use.Place, (other, source, column) =>
                !sources.Exists(own => own.Name == source.Name) && !IsAlwaysThere(other.Outline, source) && other.MayHave(source, column)
            )
        )
        {
            return null;
        }

        var (position, names) = (outline.LocateName(use.Place), sources.SelectMany(columns.NamesOf).ToList());
        var quotes = NeedsQuotes(name, names);
        var nearest = quotes is null ? Spelling.Nearest(name.Name, names) : null;
        var where = string.Join(
            " or ",
            sources.Select(source => (source.Name ?? source.Alias) is { } table ? $"'{table}'" : "the subquery").Distinct()
        );
        var advice = sources.Exists(source => source.IsTable) ? SourceColumns.Advice : "correct the name, or select the column there";
        return new Problem(Rules.UnknownColumn, position, name.Name, where, quotes ?? Spelling.Advice(nearest, advice))
        {
            Fix = Rename(name, position, nearest),
        };
    }

    /// <summary>Whether a bare name may be text in double quotes, a whole row, or the alias of something selected.</summary>
    private bool MayBeNoColumn(SqlOutline outline, Block block, NameUse use, List<Source> visible)
    {
        var name = outline.Tokens[use.Place];
        bool IsIt(string other) => string.Equals(other, name.Name, StringComparison.OrdinalIgnoreCase);

        // What has no plain alias may have one at either end, or be named after its function.
        bool MayBeItsAlias(Output output) =>
            (use.Place < output.Start || use.Place >= output.End)
            && (
                output.Form == OutputForm.Aliased
                    ? IsIt(outline.NameOf(output))
                    : output.Form == OutputForm.Unnamed
                        && (IsIt(outline.NameOf(output)) || IsIt(outline.Tokens[output.Start].Name) || outline.MayImply(output, IsIt))
            );

        return use.Owner is null
            && (
                (name.Text[0] == '"' && database.Provider is SchemaProvider.MySql or SchemaProvider.Sqlite)
                || visible.Exists(source => source.Answers(name.Name) || IsIt(source.Name ?? ""))
                || block.AndOuter.Any(level => (level != block || use.Clause != Clause.Output) && level.Outputs.Exists(MayBeItsAlias))
                || (use.Clause == Clause.Other && block.Outputs.Exists(output => output.Form == OutputForm.Unknown))
                || (
                    use.Clause == Clause.Other
                    && block.Leader is { } leader
                    && leader != block
                    && leader.Outputs.Exists(output => output.Form == OutputForm.Star || outline.MayBeNamed(output, IsIt))
                )
            );
    }

    private static bool IsAlwaysThere(SqlOutline outline, Source source) => !outline.IsConditional(source.Start);

    private static bool IsLabel(SourceColumns columns, Source source, SqlToken label) =>
        !IsAlwaysThere(columns.Outline, source) && source.Answers(label.Name);

    private static bool HasBranchAlias(SqlOutline outline, Block block, SqlToken name) =>
        block.Outputs.Exists(output =>
            output.Form == OutputForm.Aliased
            && outline.IsConditional(output.End - 1)
            && string.Equals(outline.NameOf(output), name.Name, StringComparison.OrdinalIgnoreCase)
        );

    private bool MayBeInOtherBranch(SqlOutline outline, int place, Func<SourceColumns, Source, SqlToken, bool> explains) =>
        InOtherBranch(outline, place, (other, block) => block.Sources.Exists(source => explains(other, source, outline.Tokens[place])));

    // Tests that look independent may not be: the name's branch may run only together with another choice of tables or aliases.
    private bool InOtherBranch(SqlOutline outline, int place, Func<SourceColumns, Block, bool> explains) =>
        outline.IsConditional(place)
        && Variants.Exists(other => other.Outline != outline && other.Outline.Blocks.Exists(block => explains(other, block)));

    private string? NeedsQuotes(SqlToken name, IEnumerable<string> names) =>
        database.Provider == SchemaProvider.PostgreSql
        && name.Kind == SqlTokenKind.Word
        && names.FirstOrDefault(actual => string.Equals(actual, name.Name, StringComparison.OrdinalIgnoreCase)) is { } meant
            ? $"PostgreSQL reads it in lower case, so write \"{meant}\" in double quotes"
            : null;
}
