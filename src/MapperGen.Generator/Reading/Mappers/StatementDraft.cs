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
            return InXml(neighbour, kind, method.Name, sql);
        }

        return method.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is { } declaration
            ? InAttribute(declaration, kind, sql)
            : null;
    }

    private static Fix? InXml(XmlTag neighbour, StatementKind kind, string id, string sql)
    {
        var tag = kind.ToString().ToLowerInvariant();

        // A tag's spot is that of its name, one after the <.
        var start = neighbour.Spot with { Column = neighbour.Spot.Column - 1 };
        var newLine = "\n" + new string(' ', start.Column - 1);

        // A fix replaces text, so it inserts by replacing the neighbour's start with the new statement and that start.
        var original = "<" + neighbour.Name;
        return Fix.Of(Title, Position.Of(start), original, $"<{tag} id=\"{id}\">{newLine}  {sql}{newLine}</{tag}>\n{newLine}{original}");
    }

    private static Fix? InAttribute(SyntaxNode declaration, StatementKind kind, string sql)
    {
        var line = declaration.SyntaxTree.GetText().Lines.GetLineFromPosition(declaration.SpanStart);
        var before = line.ToString().Substring(0, declaration.SpanStart - line.Start);
        var startsItsLine = before.Trim().Length == 0;
        var separator = startsItsLine ? "\n" + before : " ";
        var original = declaration.GetFirstToken().Text;
        return Fix.Of(Title, Position.Of(declaration), original, $"[{kind}(\"{sql}\")]{separator}{original}");
    }

    private static StatementKind KindOf(string name) =>
        Regex.Match(name, "^[A-Z][a-z]*").Value switch
        {
            "Insert" or "Add" or "Create" or "Save" => StatementKind.Insert,
            "Update" or "Set" or "Change" or "Modify" => StatementKind.Update,
            "Delete" or "Remove" or "Purge" => StatementKind.Delete,
            _ => StatementKind.Select,
        };

    /// <summary>
    /// Empty, for the author to fill in, unless it is a query or a delete whose parameters are all columns of the entity.
    /// </summary>
    private static string SqlOf(MapperScope scope, IMethodSymbol method, StatementKind kind)
    {
        if (scope.Entity is null || kind is not (StatementKind.Select or StatementKind.Delete))
        {
            return "";
        }

        var entity = scope.Project.FactsOf(scope.Entity);
        var conditions = Argument.Of(method).Where(argument => !argument.IsPage).Select(argument => ConditionOf(entity, argument)).ToList();
        if (conditions.Contains(null))
        {
            return "";
        }

        // A draft must not delete every row, or really delete one that is meant only to be flagged.
        if (kind == StatementKind.Delete && (conditions.Count == 0 || entity.With(MemberRoles.DeleteFlag) is not null))
        {
            return "";
        }

        if (entity.With(MemberRoles.DeleteFlag | MemberRoles.Tenant) is not null)
        {
            conditions.Add(EntityPartKind.Filter.Placeholder());
        }

        var selection = method.Name.StartsWith("Count", StringComparison.Ordinal) ? "count(*)" : EntityPartKind.Columns.Placeholder();
        var start = kind == StatementKind.Delete ? "delete" : "select " + selection;
        var where = conditions.Count == 0 ? "" : " where " + string.Join(" and ", conditions);
        return $"{start} from {EntityPartKind.Table.Placeholder()}{where}";
    }

    /// <summary>Null if the argument is no column, or a name would need quotes.</summary>
    private static string? ConditionOf(RowFacts entity, Argument argument) =>
        entity.Find(argument.Name) is { } member && Regex.IsMatch(member.Column + argument.Name, @"^\w+$")
            ? $"{member.Column} = #{{{argument.Name}}}"
            : null;
}
