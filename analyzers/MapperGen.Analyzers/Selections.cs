using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;

namespace MapperGen.Analyzers;

/// <summary>Compares what a query selects with the type that its rows are read into.</summary>
internal static class Selections
{
    private static readonly string[] ChainReads = ["List", "One", "First", "Page", "Seek", "Stream"];

    /// <summary>The wrapper of a built-in call that reads entities or projections; null for any other call.</summary>
    public static IOperation? WrapperOf(Call call)
    {
        if (call.Method.ContainingType.Name == "SelectChain")
        {
            return ChainReads.Contains(call.Name) ? call.Operation.Instance : null;
        }

        return Mentions(call.Method.ReturnType, call.EntityType) && !call.Operation.IsWrapper() ? call.Argument("wrapper") : null;
    }

    public static void Check(Call call)
    {
        if (WrapperOf(call) is not { } wrapper || call.Entity is not { } entity)
        {
            return;
        }

        var query = new VisibleQuery(wrapper, entity, call.Types);
        var result = call.Method.ContainingType.Name == "SelectChain" ? call.Method.TypeArguments.FirstOrDefault()?.WithoutNull() : null;
        if (result is null || result.SameAs(call.EntityType))
        {
            if (query.MergesEntities())
            {
                var fault = "a group has no one value for the other members, so the query would throw; add a Select, or group by the key";
                call.Reporter.Report(Rules.UnfitSelection, call.NameSyntax, entity.Name, fault);
            }
        }
        else if (call.Types.FactsOf(result) is { } row && query.Selection() is { } columns)
        {
            CheckProjection(call, query, row, columns);
        }
    }

    private static void CheckProjection(Call call, VisibleQuery query, RowFacts row, List<SelectedColumn> columns)
    {
        var filled = columns.ConvertAll(column => column.MemberIn(row));
        var missing = row
            .Members.Where(member => member.NeedsColumn && !filled.Contains(member))
            .Select(member => $"'{member.Name}'")
            .ToList();
        if (missing.Count > 0)
        {
            var fault = $"no column fills the required {string.Join(", ", missing)}; select one of that name, with As if need be";
            call.Reporter.Report(Rules.UnfitSelection, call.NameSyntax, row.Name, fault);
            return;
        }

        // DISTINCT compares every column, and a cursor is made of those that the query is sorted by.
        if (!query.IsChosen || query.IsDistinct || call.Name == "Seek")
        {
            return;
        }

        foreach (var column in columns.Where(column => column.MemberIn(row) is null))
        {
            var fault = $"no member receives '{column.Names[0]}'; name it with As after one, or leave it out";
            call.Reporter.Report(Rules.UnfitSelection, column.Syntax!, row.Name, fault);
        }
    }

    private static bool Mentions(ITypeSymbol type, ITypeSymbol? entity) =>
        type.SameAs(entity) || (type is INamedTypeSymbol named && named.TypeArguments.Any(argument => Mentions(argument, entity)));
}
