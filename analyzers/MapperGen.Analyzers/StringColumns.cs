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
        if (
            !values.Exists(value => value.Text() is not null)
            || call.Method.ContainingType.WrappedType() is null
            || call.Entity is not { } entity
        )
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
        foreach (var value in values.Where((value, index) => members[index] is null && value.Text()?.Contains('.') == false))
        {
            if (WrapperFlow.RunsOnlyBuiltIn(call.Operation) && !MayBeAlias(call))
            {
                var names = stored.Select(member => value.Text()!.Any(char.IsUpper) ? member.Name : member.Column).ToList();
                call.Reporter.Misspelt(
                    Rules.UnknownStringColumn,
                    value.Syntax,
                    value.Text()!,
                    names,
                    $"use one of {string.Join(", ", names)}",
                    entity.Name,
                    value.Text()!
                );
            }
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
    private static bool MayBeAlias(Call call) =>
        (call.Name.StartsWith("OrderBy", StringComparison.Ordinal) || call.Name == "GroupBy")
        && (
            WrapperFlow.StartOf(call.Operation) is not (IObjectCreationOperation or IInvocationOperation { TargetMethod.Name: "Query" })
            || call.Operation.Root()
                .Descendants()
                .OfType<IInvocationOperation>()
                .Any(other => other.TargetMethod.Name is "As" or "SelectSql" or "Func")
        );

    private static void OfferLambda(Call call, RowFacts entity, List<IOperation> values, List<MemberFacts> members)
    {
        if (values.TrueForAll(value => value.Syntax is LiteralExpressionSyntax { Parent: ArgumentSyntax { NameColon: null } }))
        {
            var row = char.IsLetter(entity.Name[0]) ? $"{char.ToLowerInvariant(entity.Name[0])}" : "row";
            var columns = string.Join(", ", members.Select(member => $"{row}.{CSharp.Name(member.Name)}"));
            var lambda = $"{row} => {(members.Count > 1 || call.Name is "Search" or "SelectExcept" ? $"[{columns}]" : columns)}";
            var location = Location.Create(
                values[0].Syntax.SyntaxTree,
                TextSpan.FromBounds(values[0].Syntax.SpanStart, values[^1].Syntax.Span.End)
            );
            call.Reporter.Report(
                Rules.StringColumn,
                location,
                ImmutableDictionary<string, string?>.Empty.Add("Lambda", lambda),
                string.Join("', '", values.Select(Operations.Text))
            );
        }
    }
}
