using System.Text.RegularExpressions;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>The fix for a method without SQL: a statement of the kind that its name suggests, beside the mapper's others.</summary>
internal static class StatementDraft
{
    private const string Title = "Add the missing statement";

    public static Fix? For(MapperScope scope, IMethodSymbol method)
    {
        var kind = KindOf(method.Name);
        var sql = SqlOf(scope, method, kind);
        if (scope.XmlStatements.Own.LastOrDefault()?.Tag is { } neighbour)
        {
            var (tag, start) = (kind.ToLowerInvariant(), neighbour.Spot with { Column = neighbour.Spot.Column - 1 });
            var margin = "\n" + new string(' ', start.Column - 1);
            return Fix.Of(
                Title,
                Position.Of(start),
                "<" + neighbour.Name,
                $"<{tag} id=\"{method.Name}\">{margin}  {sql}{margin}</{tag}>\n{margin}<{neighbour.Name}"
            );
        }

        if (method.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is not { } declaration)
        {
            return null;
        }

        var line = declaration.SyntaxTree.GetText().Lines.GetLineFromPosition(declaration.SpanStart);
        var before = line.ToString().Substring(0, declaration.SpanStart - line.Start);
        return Fix.Of(
            Title,
            Position.Of(declaration),
            declaration.GetFirstToken().Text,
            $"[{kind}(\"{sql}\")]{(before.Trim().Length == 0 ? "\n" + before : " ")}{declaration.GetFirstToken().Text}"
        );
    }

    private static string KindOf(string name) =>
        Regex.Match(name, "^[A-Z][a-z]*").Value switch
        {
            "Insert" or "Add" or "Create" or "Save" => "Insert",
            "Update" or "Set" or "Change" or "Modify" => "Update",
            "Delete" or "Remove" or "Purge" => "Delete",
            _ => "Select",
        };

    /// <summary>Empty, for the author to fill in, unless it is a query or a delete whose parameters are all columns of the entity.</summary>
    private static string SqlOf(MapperScope scope, IMethodSymbol method, string kind)
    {
        var entity = scope.Entity is null ? null : scope.Project.FactsOf(scope.Entity);
        var conditions = Argument
            .Of(method)
            .Where(argument => !argument.IsPage)
            .Select(argument =>
                entity?.Find(argument.Name) is { } member && Regex.IsMatch(member.Column + argument.Name, @"^\w+$")
                    ? $"{member.Column} = #{{{argument.Name}}}"
                    : null
            )
            .ToList();
        if (
            entity is null
            || conditions.Contains(null)
            || !(kind == "Select" || (kind == "Delete" && conditions.Count > 0 && entity.With(MemberRoles.DeleteFlag) is null))
        )
        {
            return "";
        }

        conditions.AddRange(entity.With(MemberRoles.DeleteFlag | MemberRoles.Tenant) is null ? [] : [EntityPartKind.Filter.Placeholder()]);
        var selection = method.Name.StartsWith("Count", StringComparison.Ordinal) ? "count(*)" : EntityPartKind.Columns.Placeholder();
        return $"{(kind == "Delete" ? "delete" : "select " + selection)} from {EntityPartKind.Table.Placeholder()}{(conditions.Count > 0 ? " where " : "")}{string.Join(" and ", conditions)}";
    }
}
