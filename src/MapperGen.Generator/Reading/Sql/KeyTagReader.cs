using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;

namespace MapperGen.Generator.Reading;

/// <summary>Reads how a statement's keys get back into its arguments: <c>selectKey</c>, or else <c>useGeneratedKeys</c>.</summary>
internal static class KeyTagReader
{
    public static KeyModel? Read(StatementScope scope, XmlEntry statement, string? databaseId)
    {
        var selectKeys = statement.Tag.Tags.Where(tag => tag.Name == "selectKey").ToList();
        var selectKey = selectKeys.Find(tag => tag["databaseId"] == databaseId) ?? selectKeys.Find(tag => tag["databaseId"] is null);
        if (selectKey is not null)
        {
            return ReadSelectKey(scope, selectKey, statement.Namespace);
        }

        // Mapper files often put useGeneratedKeys on an update too, where it does nothing.
        var paths = statement.Tag.List("keyProperty");
        if (statement.Tag["useGeneratedKeys"] != "true" || scope.Verb is "update" or "delete" || paths.Length == 0)
        {
            return null;
        }

        if (paths.Length > 1 || scope.HasReturning)
        {
            scope.Report(
                Rules.BadTag,
                statement.Tag,
                scope.Name,
                "useGeneratedKeys gives one key, and adds its own RETURNING. For more, use <selectKey>"
            );
            return null;
        }

        return ReadGeneratedKey(scope, statement.Tag, paths[0]);
    }

    private static SelectKeyModel ReadSelectKey(StatementScope scope, XmlTag tag, string space)
    {
        // Its SQL is no part of the statement's own, and neither sees the other's binds.
        var verb = scope.Verb;
        var hasReturning = scope.HasReturning;
        var locals = scope.Arguments.Locals.ToList();
        scope.Arguments.Locals.Clear();
        var sql = BodyReader.Tidy(new BodyReader(scope, space).Read(tag)).ToEquatable();
        scope.Arguments.Locals.Clear();
        var targets = TargetsOf(scope, tag);

        scope.Verb = verb;
        scope.HasReturning = hasReturning;
        scope.Arguments.Locals.AddRange(locals);
        return new SelectKeyModel(IsBefore: tag["order"] == "BEFORE", sql, targets.ToEquatable());
    }

    private static List<Target> TargetsOf(StatementScope scope, XmlTag selectKey)
    {
        var paths = selectKey.List("keyProperty");
        var columns = selectKey.List("keyColumn");
        var targets = new List<Target>();
        for (var index = 0; index < paths.Length; index++)
        {
            if (Place(scope, selectKey, paths[index]) is not { } place)
            {
                continue;
            }

            // A single key is the first column, whatever its name.
            var column = paths.Length == 1 ? null : columns.ElementAtOrDefault(index) ?? place.Name;
            if (TargetOf(scope, selectKey, paths[index], place, column) is { } target)
            {
                targets.Add(target);
            }
        }

        return targets;
    }

    private static GeneratedKeyModel? ReadGeneratedKey(StatementScope scope, XmlTag tag, string path)
    {
        // The keys go to one object, or to each of a collection's.
        var (owners, pathInOwner) = OwnersOf(scope, path);
        var itemType = owners?.Type?.EntryTypes() is null ? owners?.Type?.ItemType() : null;
        if (itemType is null)
        {
            // The runtime loops over owners, so a single object gets a stand-in list of one.
            return GeneratedTarget(scope, tag, path, path) is var (_, single) ? new GeneratedKeyModel("[0]", "null", single) : null;
        }

        var item = scope.Locals.Other;
        scope.Arguments.Locals.Add((item, new Value(item, itemType)));
        return GeneratedTarget(scope, tag, path, $"{item}.{pathInOwner}") is var (place, target)
            ? new GeneratedKeyModel(owners!.Code, place.Code, target)
            : null;
    }

    /// <summary>The argument that a path starts from, and the rest of the path. The only argument need not be named.</summary>
    private static (Value? Owners, string PathInOwner) OwnersOf(StatementScope scope, string path)
    {
        var dot = path.IndexOf('.');
        if (dot > 0 && scope.Arguments.Find(path.Substring(0, dot)) is { } named)
        {
            return (named, path.Substring(dot + 1));
        }

        return (scope.Arguments.Lone is { } lone ? scope.Arguments.Use(lone) : null, path);
    }

    private static (Value Place, Target Target)? GeneratedTarget(StatementScope scope, XmlTag tag, string writtenPath, string path)
    {
        if (Place(scope, tag, path) is not { } place)
        {
            return null;
        }

        var column = tag.List("keyColumn").FirstOrDefault()
            ?? place.Source?.Member.ColumnName
            ?? scope.Mapper.Project.DatabaseName(place.Name);
        return TargetOf(scope, tag, writtenPath, place, column) is { } target ? (place, target) : null;
    }

    private static Value? Place(StatementScope scope, XmlTag tag, string path) =>
        scope.Compile(tag.Attribute("keyProperty")! with { Value = path }, $"keyProperty=\"{path}\"", scope.Binder.Bind);

    private static Target? TargetOf(StatementScope scope, XmlTag tag, string path, Value place, string? column) =>
        scope.TargetOf(place, tag.Attribute("keyProperty")!, $"keyProperty=\"{path}\"", column);
}
