using System.Text.RegularExpressions;
using MapperGen.Generator.Analysis.Binding;
using MapperGen.Generator.Analysis.Checks;
using MapperGen.Generator.Model;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace MapperGen.Analyzers;

/// <summary>What hand-written SQL selects, where a call shows that SQL: in the method's attribute, or as an argument.</summary>
internal static class WrittenSelections
{
    // Tags before the FROM can choose the columns, or bring them from elsewhere.
    private static readonly Regex PlainSelectList = new(@"^\s*(<script>)?[^<]*\bfrom\b", RegexOptions.IgnoreCase);

    /// <summary>Null if the call shows no SQL.</summary>
    public static string? SqlOf(IInvocationOperation call)
    {
        if (call.TargetMethod.IsOurs())
        {
            return call.Argument("sql") is { } argument ? InterpolatedSql.Of(argument)?.Text : null;
        }

        var statements = call.TargetMethod.GetAttributes().Where(found => found.AttributeClass.Is("MapperGen.SelectAttribute")).ToList();
        if (statements is not [var only] || only.First() is not string sql)
        {
            return null;
        }

        return PlainSelectList.IsMatch(sql) ? ReferencedStatements.WithEveryBranch(sql) : null;
    }

    /// <summary>The members that the SQL may fill. Null if it may fill any, or is not understood.</summary>
    public static IEnumerable<MemberFacts>? MembersFilledBy(string sql, RowFacts entity)
    {
        var outlines = StatementChecks.OutlinesOf(InterpolatedSql.StatementOf(sql));
        if (outlines is not [{ Statements: [{ Outputs: [_, ..] outputs }] } outline])
        {
            return null;
        }

        if (outputs.Exists(output => output.Form is OutputForm.Star or OutputForm.Unknown))
        {
            return null;
        }

        return entity.Members.Where(member => outputs.Exists(output => outline.MayBeNamed(output, name => entity.Find(name) == member)));
    }
}
