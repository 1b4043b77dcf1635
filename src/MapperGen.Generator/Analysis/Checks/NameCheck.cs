using MapperGen.Generator.Analysis.Binding;
using MapperGen.Generator.Analysis.Schema;
using MapperGen.Generator.Analysis.Variants;
using MapperGen.Generator.Diagnostics;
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

    private OtherBranches Branches => new(Variants);

    /// <summary>The names after <c>CREATE ... TABLE</c>, <c>CREATE ... VIEW</c>, <c>ALTER TABLE</c> and a query's <c>INTO</c>.</summary>
    public static IEnumerable<string> CreatedTables(SqlOutline outline)
    {
        bool Creates(SqlNode? node) =>
            node is ClauseNode { Kind: ClauseKind.Into }
            || (node is OtherStatementNode && outline.Tokens[node.Start].IsAny("CREATE", "ALTER"));

        return outline.Script.All<TableNode>().Where(table => Creates(table.Parent)).Select(table => table.Name.Name);
    }

    public IEnumerable<Problem> Run()
    {
        foreach (var columns in Variants)
        {
            foreach (var block in columns.Outline.Blocks)
            {
                var ofTables = block.Sources.Select(source => CheckTable(columns, source));
                var ofColumns = block.Uses.Where(use => use.IsSure).Select(use => CheckColumn(columns, block, use));
                foreach (var problem in ofTables.Concat(ofColumns).OfType<Problem>())
                {
                    yield return problem;
                }
            }
        }
    }

    private static IEnumerable<string> CommonTablesOf(SqlOutline outline) =>
        outline.Blocks.SelectMany(block => block.CommonTables).Select(table => table.Name).OfType<string>();

    private static Problem UnknownTable(SqlOutline outline, int place, string fault, IEnumerable<string> names, string advice)
    {
        var name = outline.Tokens[place].Name;
        var position = outline.LocateName(place);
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

    private IEnumerable<SqlOutline> OwnOutlines()
    {
        SqlOutline Parse(SqlVariant variant) => new(variant, SqlScript.Parse(variant.Text, database.Syntax));

        if (SqlVariants.MayTestDatabase(statement.Sql))
        {
            return SqlVariants.Of(statement, database.Id).Select(Parse);
        }

        return outlines.Select(outline => outline.Script.Syntax == database.Syntax ? outline : Parse(outline.Variant));
    }

    private Problem? CheckTable(SourceColumns columns, Source source)
    {
        if (source is not { Table: { } place, Name: { } name } || columns.TablesOf(source).Count > 0)
        {
            return null;
        }

        var outline = columns.Outline;
        var mayExist = created.Contains(name) || !database.WouldList(source.Schema, name);
        if (mayExist || Branches.Explain(outline, place, (_, block) => block.CommonTables.Exists(table => table.Answers(name))))
        {
            return null;
        }

        var fault = $"There is no table '{name}'";
        if (NeedsQuotes(outline.Tokens[place], database.TableNames) is { } quotes)
        {
            return new Problem(Rules.UnknownTable, outline.LocateName(place), fault, quotes);
        }

        return UnknownTable(outline, place, fault, database.TableNames.Concat(CommonTablesOf(outline)), SourceColumns.Advice);
    }

    private Problem? CheckColumn(SourceColumns columns, Block block, NameUse use)
    {
        // A lateral subquery sees the tables beside it, but not itself.
        var visible = block
            .AndOuter.SelectMany(level => level.Sources)
            .Where(source => !block.AndOuter.Contains(source.Query) && !database.IsDual(source))
            .ToList();
        var isOpen = use.Owner is null && block.AndOuter.Any(level => level.IsOpen);
        if (use.Qualifier is { } qualifier)
        {
            return CheckQualified(columns, block, use, qualifier, visible, isOpen);
        }

        if (use.Owner is null && (isOpen || MayBeNoColumn(columns.Outline, block, use, visible)))
        {
            return null;
        }

        var problem = UnknownColumn(columns, use, use.Owner is { } owner ? [owner] : visible);
        if (problem is null && use.Partners is { } partners && !block.IsOpen)
        {
            return UnknownColumn(columns, use, partners);
        }

        return problem;
    }

    private Problem? CheckQualified(SourceColumns columns, Block block, NameUse use, int place, List<Source> visible, bool isOpen)
    {
        var outline = columns.Outline;
        var qualifier = outline.Tokens[place];
        var name = outline.Tokens[use.Place];
        var isRowOfWrite = qualifier.IsAny("excluded", "inserted", "deleted", "new", "old") && block.Find(qualifier.Name) is null;
        var owners = isRowOfWrite ? visible : visible.FindAll(source => source.Answers(qualifier.Name));
        if (owners.Count == 0)
        {
            // SQL Server's types have properties, and Oracle's sequences too. PostgreSQL's types have a schema.
            var mayBeNoTable =
                name.IsAny("nextval", "currval")
                || qualifier.Is("pg_catalog")
                || visible.Exists(source => columns.SurelyHas(source, qualifier));
            if (isOpen || visible.Count == 0 || mayBeNoTable || Branches.MayDeclareTable(outline, place))
            {
                return null;
            }

            var labels = visible.Select(source => source.Alias ?? source.Name).OfType<string>();
            return UnknownTable(outline, place, $"No table here goes by '{qualifier.Name}'", labels, "use one's alias, or join the table");
        }

        if (database.Provider == SchemaProvider.PostgreSql && Keywords.RowFunctions.Contains(name))
        {
            return null;
        }

        // Two branches that each give a table this alias can run together here, and then only the first is read.
        if (isOpen && outline.IsConditional(use.Place) && owners.TrueForAll(owner => outline.IsConditional(owner.Start)))
        {
            return null;
        }

        return UnknownColumn(columns, use, use.Owner is { } only ? [only] : owners);
    }

    private Problem? UnknownColumn(SourceColumns columns, NameUse use, List<Source> sources)
    {
        var outline = columns.Outline;
        var name = outline.Tokens[use.Place];
        var mayExist =
            database.IsHidden(name.Name)
            || sources.Exists(source => columns.MayHave(source, name) || database.IsHiddenIn(source, name.Name));
        if (sources.Count == 0 || mayExist)
        {
            return null;
        }

        if ((use.Owner is null && Branches.MayDeclareAlias(outline, use.Place)) || Branches.MayBringColumn(outline, use.Place, sources))
        {
            return null;
        }

        var position = outline.LocateName(use.Place);
        var names = sources.SelectMany(columns.NamesOf).ToList();
        var quotes = NeedsQuotes(name, names);
        var nearest = quotes is null ? Spelling.Nearest(name.Name, names) : null;
        var where = string.Join(" or ", sources.Select(Describe).Distinct());
        var advice = sources.Exists(source => source.IsTable) ? SourceColumns.Advice : "correct the name, or select the column there";
        return new Problem(Rules.UnknownColumn, position, name.Name, where, quotes ?? Spelling.Advice(nearest, advice))
        {
            Fix = Rename(name, position, nearest),
        };
    }

    private static string Describe(Source source) => (source.Name ?? source.Alias) is { } table ? $"'{table}'" : "the subquery";

    /// <summary>Whether a bare name may be text in double quotes, a whole row, or the alias of something selected.</summary>
    private bool MayBeNoColumn(SqlOutline outline, Block block, NameUse use, List<Source> visible)
    {
        var name = outline.Tokens[use.Place];
        bool IsIt(string? other) => string.Equals(other, name.Name, StringComparison.OrdinalIgnoreCase);

        // What has no alias may be named after a word at either end, such as its function.
        bool MayBeItsAlias(Output output) =>
            !output.Node.Contains(use.Place)
            && output.Form switch
            {
                OutputForm.Aliased => IsIt(outline.NameOf(output)),
                OutputForm.Unnamed => IsIt(outline.NameOf(output))
                    || IsIt(outline.Tokens[output.Start].Name)
                    || SqlOutline.MayImply(output, IsIt),
                _ => false,
            };

        var mayBeText = name.IsDoubleQuoted && database.Provider is SchemaProvider.MySql or SchemaProvider.Sqlite;
        if (mayBeText || visible.Exists(source => source.Answers(name.Name) || IsIt(source.Name)))
        {
            return true;
        }

        // A select list does not see its own aliases.
        var levelsWithAliases = block.AndOuter.Where(level => level != block || use.Clause != Clause.Output);
        if (levelsWithAliases.Any(level => level.Outputs.Exists(MayBeItsAlias)))
        {
            return true;
        }

        // An order may name any column of the result, which in a union has the names of its first select.
        var unionColumns = block.Leader is { } leader && leader != block ? leader.Outputs : [];
        var mayBeInResult =
            block.Outputs.Exists(output => output.Form == OutputForm.Unknown)
            || unionColumns.Exists(output => output.Form == OutputForm.Star || outline.MayBeNamed(output, IsIt));
        return use.Clause == Clause.Other && mayBeInResult;
    }

    private string? NeedsQuotes(SqlToken name, IEnumerable<string> names)
    {
        if (database.Provider != SchemaProvider.PostgreSql || name.Kind != SqlTokenKind.Word)
        {
            return null;
        }

        var meant = names.FirstOrDefault(actual => string.Equals(actual, name.Name, StringComparison.OrdinalIgnoreCase));
        return meant is null ? null : $"PostgreSQL reads it in lower case, so write \"{meant}\" in double quotes";
    }
}
