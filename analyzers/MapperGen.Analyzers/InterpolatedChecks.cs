using MapperGen.Generator.Analysis.Checks;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace MapperGen.Analyzers;

/// <summary>
/// Runs the checks of a mapper's statements on SQL that is written in a call: those of filters, and for a query that of its result.
/// </summary>
internal static class InterpolatedChecks
{
    // A wrapper's text is a condition, a value or a subquery. The outline finds the tables of each in this place.
    private const string BeforeFragment = "select 1 where (";
    private const string AfterFragment = "\n)";

    public static void Check(Call call)
    {
        if (call.Argument("sql") is not { } argument || InterpolatedSql.Of(argument) is not { } sql)
        {
            return;
        }

        var isWhole = call.Method.ContainingType.Name == "MapperContext";
        var statement = InterpolatedSql.StatementOf(isWhole ? sql.Text : BeforeFragment + sql.Text + AfterFragment);
        var outlines = StatementChecks.OutlinesOf(statement);
        foreach (var problem in new FilterCheck(statement, outlines, call.Types.FilteredTables).Run())
        {
            ReportFilter(call, problem, sql.Locate(problem, isWhole ? "" : BeforeFragment));
        }

        var row = call.Name == "Query" ? call.Types.FactsOf(call.Method.TypeArguments[0].WithoutNull()) : null;
        foreach (var problem in ResultCheck.Run(statement with { Name = call.Method.Name, Result = row }, outlines))
        {
            call.Reporter.Report(Rules.ById(problem.Id), sql.Locate(problem), properties: null, [.. problem.Arguments]);
        }
    }

    // Such SQL has no placeholder for a filter, and a released program may have it, so the rule is its own and a warning.
    private static void ReportFilter(Call call, Problem problem, Location location)
    {
        var table = problem.Arguments[1];
        if (problem.Id == Rules.MissingTenant.Id && !IsForAllTenants(call.Operation))
        {
            var advice = "add a condition on its tenant column, or write /* AllTenants */ in the SQL if that is meant";
            call.Reporter.Report(Rules.UnfilteredSql, location, properties: null, "every tenant's rows", table, advice);
        }
        else if (problem.Id == Rules.TenantLeak.Id && !IsForAllTenants(call.Operation))
        {
            var advice = $"{problem.Arguments[2]}, or write /* AllTenants */ in the SQL if that is meant";
            call.Reporter.Report(Rules.UnfilteredSql, location, properties: null, "other tenants' rows", table, advice);
        }
        else if (problem.Id == Rules.MissingRowFilter.Id)
        {
            var advice = "use a wrapper, or a mapper's statement with its filter, or write /* Unfiltered */ in the SQL if that is meant";
            call.Reporter.Report(Rules.UnfilteredSql, location, properties: null, "the rows that UseFilter hides", table, advice);
        }
    }

    /// <summary>Whether the call stands inside a <c>using</c> of <c>AllTenants()</c>.</summary>
    private static bool IsForAllTenants(IOperation call)
    {
        for (var inner = call; inner.Parent is { } outer; inner = outer)
        {
            IEnumerable<IOperation> resources = outer switch
            {
                IUsingOperation block => [block.Resources],
                IBlockOperation block => block.Operations.TakeWhile(earlier => earlier != inner).OfType<IUsingDeclarationOperation>(),
                _ => [],
            };
            if (resources.SelectMany(resource => resource.DescendantsAndSelf()).Any(LiftsTenant))
            {
                return true;
            }
        }

        return false;
    }

    private static bool LiftsTenant(IOperation operation) =>
        operation is IInvocationOperation { TargetMethod.Name: "AllTenants" } call && call.TargetMethod.IsOurs();
}
