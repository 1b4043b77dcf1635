using System.Text.RegularExpressions;
using MapperGen.Generator.Analysis.Checks;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;

namespace MapperGen.Analyzers;

/// <summary>
/// Finds, at a <c>UseFilter</c>, the statements of referenced projects that pass it by. Those projects were compiled without knowing of it.
/// An assembly keeps the SQL of attributes, but not that of mapper files.
/// </summary>
internal static class ReferencedStatements
{
    private static readonly Regex Bound = new(@"#\{[^}]*\}");
    private static readonly Regex Filter = new(@"\$\{\s*\w+\.filter\b");

    // A wrapper's conditions bring no filter. Every branch of a script is taken.
    private static readonly Regex Idle = new(
        @"\$\{\s*\w+\.(customSqlSegment|sqlSegment)\s*\}|</?[a-z]+(\s+\w+=(""[^""]*""|'[^']*'))*\s*/?>"
    );

    public static void Check(Call call)
    {
        if (call.Name != "UseFilter" || call.Types.FactsOf(call.Method.TypeArguments.FirstOrDefault()) is not { } entity)
        {
            return;
        }

        var methods = call
            .Types.Project.References.SelectMany(assembly => InterfacesIn(assembly.GlobalNamespace))
            .SelectMany(face => face.GetMembers());
        foreach (var method in methods.Where(method => SqlOf(method) is { } sql && PassesBy(sql, entity, call.Types)))
        {
            var name = $"{method.ContainingType.Name}.{method.Name}";
            call.Reporter.Report(Rules.MissingRowFilter, call.NameSyntax, name, entity.Table, $"${{{entity.Name}.filter}}");
        }
    }

    /// <summary>The SQL of an attribute as plain text, without its tags and its wrapper's conditions.</summary>
    public static string WithEveryBranch(string sql) => Idle.Replace(Bound.Replace(sql, $"{InterpolatedSql.Bound}"), " ");

    private static IEnumerable<INamedTypeSymbol> InterfacesIn(INamespaceOrTypeSymbol container)
    {
        var inner = container is INamespaceSymbol space ? space.GetMembers() : container.GetTypeMembers();
        var nested = inner.SelectMany(InterfacesIn);
        return container is INamedTypeSymbol { TypeKind: TypeKind.Interface } face ? nested.Prepend(face) : nested;
    }

    private static string? SqlOf(ISymbol method) =>
        method
            .GetAttributes()
            .FirstOrDefault(attribute => attribute.AttributeClass?.BaseType.Is("MapperGen.StatementAttribute") == true)
            .First() as string;

    private static bool PassesBy(string sql, RowFacts entity, MappedTypes types)
    {
        if (Filter.IsMatch(sql) || sql.IndexOf(entity.Table, StringComparison.OrdinalIgnoreCase) < 0)
        {
            return false;
        }

        var statement = InterpolatedSql.StatementOf(WithEveryBranch(sql));
        return new FilterCheck(statement, StatementChecks.OutlinesOf(statement), types.FilteredTables)
            .Run()
            .Any(problem => problem.Id == Rules.MissingRowFilter.Id && problem.Arguments[1] == entity.Table);
    }
}
