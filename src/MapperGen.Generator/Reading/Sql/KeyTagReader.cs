using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;

namespace MapperGen.Generator.Reading;

/// <summary>Reads how a statement's keys get back into its arguments: <c>selectKey</c>, or else <c>useGeneratedKeys</c>.</summary>
internal static class KeyTagReader
{
    public static KeyModel? Read(StatementScope scope, XmlEntry statement, string? databaseId)
    {
        var selectKeys = statement.Tag.Tags.Where(tag => tag.Name == "selectKey").ToList();
        if (
            (
                selectKeys.Find(tag => databaseId is not null && tag["databaseId"] == databaseId)
                ?? selectKeys.Find(tag => tag["databaseId"] is null)
            ) is
            { } selectKey
        )
        {
            // Its SQL is no part of the statement's own, and its binds are not seen there.
            var (verb, returning, locals) = (scope.Verb, scope.HasReturning, scope.Arguments.Locals.ToList());
            scope.Arguments.Locals.Clear();
            var sql = BodyReader.Tidy(new BodyReader(scope, statement.Namespace).Read(selectKey)).ToEquatable();
            (scope.Verb, scope.HasReturning) = (verb, returning);
            scope.Arguments.Locals.Clear();
            var targets = selectKey
                .List("keyProperty")
                .Select(
                    (path, index) =>
                        Place(scope, selectKey, path) is { } place
                            ? scope.TargetOf(
                                place,
                                selectKey.Attribute("keyProperty")!,
                                $"keyProperty=\"{path}\"",
                                selectKey.List("keyProperty").Length > 1
                                    ? selectKey.List("keyColumn").ElementAtOrDefault(index) ?? place.Name
                                    : null
                            )
                            : null
                )
                .OfType<Target>()
                .ToEquatable();
            scope.Arguments.Locals.AddRange(locals);
            return new SelectKeyModel(selectKey["order"] == "BEFORE", sql, targets);
        }

        return
            statement.Tag["useGeneratedKeys"] == "true"
            && scope.Verb is not ("update" or "delete")
            && statement.Tag.List("keyProperty") is [var property, ..] all
            ? Generated(scope, statement.Tag, property, hasMore: all.Length > 1)
            : null;
    }

    private static Value? Place(StatementScope scope, XmlTag tag, string path) =>
        scope.Compile(tag.Attribute("keyProperty")! with { Value = path }, $"keyProperty=\"{path}\"", scope.Binder.Bind);

    private static GeneratedKeyModel? Generated(StatementScope scope, XmlTag tag, string path, bool hasMore)
    {
        if (hasMore || scope.HasReturning)
        {
            scope.Report(
                Rules.BadTag,
                tag,
                scope.Name,
                "useGeneratedKeys gives one key, and adds its own RETURNING. For more, use <selectKey>"
            );
            return null;
        }

        // The keys go to one object, or to each of a collection's. With several arguments, the path starts with the right one's name.
        var dot = path.IndexOf('.');
        var named = dot > 0 && scope.Arguments.Find(path.Substring(0, dot)) is { } first ? first : null;
        var owners = named ?? (scope.Arguments.Lone is { } lone ? scope.Arguments.Use(lone) : null);
        var itemType = owners?.Type?.EntryTypes() is null ? owners?.Type?.ItemType() : null;
        var rest = named is null ? path : path.Substring(dot + 1);
        if (itemType is not null)
        {
            scope.Arguments.Locals.Add((scope.Locals.Other, new Value(scope.Locals.Other, itemType)));
        }

        if (Place(scope, tag, itemType is null ? path : $"{scope.Locals.Other}.{rest}") is not { } place)
        {
            return null;
        }

        var column = tag.List("keyColumn").FirstOrDefault()
            ?? place.Source?.Member.ColumnName
            ?? scope.Mapper.Project.DatabaseName(place.Name);
        return scope.TargetOf(place, tag.Attribute("keyProperty")!, $"keyProperty=\"{path}\"", column) is { } target
            ? new GeneratedKeyModel(itemType is null ? "[0]" : owners!.Code, itemType is null ? "null" : place.Code, target)
            : null;
    }
}
