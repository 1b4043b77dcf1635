using System.Collections.Immutable;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;

namespace MapperGen.Analyzers;

/// <summary>Checks the constant column names that a wrapper is given, and offers a lambda for those that are right.</summary>
internal static class StringColumns
{
    public static void Check(Call call)
    {
        var values = Values(call.Argument("column") ?? call.Argument("columns"));
        var hasConstant = values.Exists(value => value.Text() is not null);
        if (!hasConstant || call.Method.ContainingType.WrappedType() is null || call.Entity is not { } entity)
        {
            return;
        }

        var stored = entity.Members.Where(member => !member.Is(MemberRoles.NotStored)).ToList();
        var members = values.ConvertAll(value =>
            value.Text() is { } name && entity.Find(name) is { } member && stored.Contains(member) ? member : null
        );
        if (!members.Contains(null))
        {
            OfferLambda(call, entity, values, members!);
            return;
        }

        // A name with a dot may be another table's.
        var unknown = values.Where((value, index) => members[index] is null && value.Text()?.Contains('.') == false).ToList();
        if (unknown.Count == 0 || !WrapperFlow.RunsOnlyBuiltIn(call.Operation) || MayBeAlias(call))
        {
            return;
        }

        foreach (var value in unknown)
        {
            // The author is offered names of the kind that they wrote.
            var name = value.Text()!;
            var choices = stored.ConvertAll(member => name.Any(char.IsUpper) ? member.Name : member.Column);
            var advice = $"use one of {string.Join(", ", choices)}";
            call.Reporter.Misspelt(Rules.UnknownStringColumn, value.Syntax, name, choices, advice, entity.Name, name);
        }
    }

    private static List<IOperation> Values(IOperation? argument) =>
        argument switch
        {
            IArrayCreationOperation { Initializer: { } items } => [.. items.ElementValues],
            ICollectionExpressionOperation items => [.. items.Elements],
            _ => argument is null ? [] : [argument],
        };

    // Orders and groups may name what the query selects, and only a query that starts in sight shows all of that.
    private static bool MayBeAlias(Call call)
    {
        if (!call.Name.StartsWith("OrderBy", StringComparison.Ordinal) && call.Name != "GroupBy")
        {
            return false;
        }

        var startsInSight =
            WrapperFlow.StartOf(call.Operation) is IObjectCreationOperation or IInvocationOperation { TargetMethod.Name: "Query" };
        var calls = call.Operation.Root().Descendants().OfType<IInvocationOperation>();
        return !startsInSight || calls.Any(other => other.TargetMethod.Name is "As" or "SelectSql" or "Func");
    }

    private static void OfferLambda(Call call, RowFacts entity, List<IOperation> values, List<MemberFacts> members)
    {
        // The fix replaces text, so each name has to be a literal that stands as a plain argument.
        if (!values.TrueForAll(value => value.Syntax is LiteralExpressionSyntax { Parent: ArgumentSyntax { NameColon: null } }))
        {
            return;
        }

        var row = char.IsLetter(entity.Name[0]) ? $"{char.ToLowerInvariant(entity.Name[0])}" : "row";
        var columns = string.Join(", ", members.Select(member => $"{row}.{CSharp.Name(member.Name)}"));
        var isList = members.Count > 1 || call.Name is "Search" or "SelectExcept";
        var properties = ImmutableDictionary<string, string?>.Empty.Add("Lambda", isList ? $"{row} => [{columns}]" : $"{row} => {columns}");
        var span = TextSpan.FromBounds(values[0].Syntax.SpanStart, values[^1].Syntax.Span.End);
        var names = string.Join("', '", values.Select(Operations.Text));
        call.Reporter.Report(Rules.StringColumn, Location.Create(values[0].Syntax.SyntaxTree, span), properties, names);
    }
}
