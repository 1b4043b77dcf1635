using MapperGen.Generator.Analysis.Binding;
using MapperGen.Generator.Analysis.Variants;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using MapperGen.Generator.Reading;
using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Analysis.Checks;

/// <summary>Runs every check on the SQL of one mapper.</summary>
internal static class StatementChecks
{
    public static List<Problem> Run(
        EquatableArray<SqlStatement> statements,
        FilteredTables filtered,
        Databases databases,
        CancellationToken token
    )
    {
        var outlined = statements.Select(statement => (Statement: statement, Outlines: OutlinesOf(statement))).ToList();
        var created = new HashSet<string>(
            outlined.SelectMany(one => one.Outlines).SelectMany(NameCheck.CreatedTables),
            StringComparer.OrdinalIgnoreCase
        );
        var problems = new List<Problem>();
        foreach (var (statement, outlines) in outlined)
        {
            token.ThrowIfCancellationRequested();
            var canBeLowered = statement.Literal is null;
            problems.AddRange(
                BracketCheck
                    .Run(outlines)
                    .Concat(outlines.SelectMany(ConditionCheck.SecondWheres))
                    .Select(problem => problem with { CanBeLowered = canBeLowered })
            );
            problems.AddRange(ConditionCheck.UnconditionalWrites(statement, outlines));
            problems.AddRange(new FilterCheck(statement, outlines, filtered).Run());
            problems.AddRange(ResultCheck.Run(statement, outlines));
            if (databases.For(statement, outlines) is { } database)
            {
                problems.AddRange(new NameCheck(statement, outlines, database, created).Run());
            }
        }

        return problems;
    }

    public static List<SqlOutline> OutlinesOf(SqlStatement statement) =>
        [
            .. SqlVariants
                .Of(statement, statement.DatabaseId is { } id ? DatabaseIds.Normal(id) : null)
                .Select(variant => new SqlOutline(variant, AnyDatabase.Parse(variant.Text, statement.DatabaseId))),
        ];
}
