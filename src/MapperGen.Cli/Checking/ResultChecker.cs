using MapperGen.Cli.Databases;
using MapperGen.Cli.Projects;
using MapperGen.Cli.Terminal;
using MapperGen.Generator.Analysis.Schema;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis.CSharp;

namespace MapperGen.Cli.Checking;

/// <summary>A way in which a result does not suit the type that reads it.</summary>
internal sealed record Mismatch(Rule Rule, string Message, string? Column = null)
{
    /// <summary>Whether it is harmless if the column came in with a <c>*</c>.</summary>
    public bool MattersOnlyIfNamed { get; init; }
}

/// <summary>Matches a result's columns to members as the runtime will.</summary>
internal sealed class ResultChecker(MapperProject project, MapperModel mapper, SchemaProvider provider, IReadOnlyList<ResultColumn> columns)
{
    private readonly HashSet<(string Shape, string Prefix)> _visited = [];

    public IEnumerable<Mismatch> Check(RowSource row) =>
        row switch
        {
            { Value: { } value } => Compare(columns[0], "its result", StoredTypes.Of(value)),
            { Elements.Count: > 0 } => OfTuple(row),
            { Shape: { } shape } => OfShape(shape, prefix: "", isNested: false),
            { Map: not null } => OfType(project.FactsOf(row.Type)),
            _ => [],
        };

    private static string? SettingOf(ChildModel child, string name) =>
        child.Settings.FirstOrDefault(setting => setting.Name == name)?.Value;

    private IEnumerable<Mismatch> OfTuple(RowSource row)
    {
        if (row.Elements.Count > columns.Count)
        {
            var message =
                $"its tuple has {row.Elements.Count} elements, and the result {Output.Count(columns.Count, "column")}. Make the two agree.";
            return [new(Rule.UnfilledResult, message)];
        }

        return row
            .Elements.Zip(columns, (element, column) => Compare(column, $"the tuple's {element.Name}", StoredTypes.Of(element.Value)))
            .SelectMany(mismatches => mismatches);
    }

    private List<Mismatch> OfType(RowFacts type) => OfWholeRow(type, [.. columns.Select(column => (column, type.Find(column.Name)))]);

    private List<Mismatch> OfWholeRow(RowFacts type, List<(ResultColumn Column, MemberFacts? Member)> pairs)
    {
        if (pairs.TrueForAll(pair => pair.Member is null))
        {
            var message = $"no column of the result matches a member of {type.Name}. Name them after its members, with AS if need be.";
            return [new(Rule.UnfilledResult, message)];
        }

        var mismatches = Compare(type, pairs).ToList();
        var filled = pairs.Select(pair => pair.Member).OfType<MemberFacts>();
        var unfilled = type.Members.Except(filled).Where(member => !member.Is(MemberRoles.NotStored | MemberRoles.NotSelected)).ToList();
        foreach (var member in unfilled.Where(member => member.Is(MemberRoles.Required) && !member.MayBeNull))
        {
            var message =
                $"no column fills {type.Name}.{member.Name}, which is required. Select '{member.Column}', or give the member a default.";
            mismatches.Add(new(Rule.UnfilledMember, message));
        }

        // A member that is left empty beside a column that is left over is what a renamed column looks like.
        foreach (var (column, _) in pairs.Where(pair => pair.Member is null))
        {
            var message = $"no member of {type.Name} takes the column '{column.Name}'. Rename it with AS, or leave it out.";
            mismatches.Add(new(Rule.UnreadColumn, message, column.Name) { MattersOnlyIfNamed = unfilled.Count == 0 });
        }

        return mismatches;
    }

    private IEnumerable<Mismatch> OfShape(string name, string prefix, bool isNested)
    {
        var own = columns.Where(column => column.Name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)).ToList();
        var shape = mapper.Shapes.First(candidate => candidate.Field == name);
        if (own.Count == 0 || !_visited.Add((name, prefix)))
        {
            return [];
        }

        var joined = shape.Children.Where(child => SettingOf(child, "Select") is null).ToList();
        var inner = joined
            .SelectMany(child =>
                OfShape(child.Shape, prefix + SyntaxFactory.ParseToken(SettingOf(child, "Prefix") ?? "\"\"").ValueText, isNested: true)
            )
            .Concat(shape.Cases.SelectMany(choice => OfShape(choice.Shape, prefix, isNested: true)));
        if (shape.Members is not { Map: not null } members)
        {
            return inner;
        }

        var type = project.FactsOf(members.Type);
        var autoMaps = shape.AutoMaps ?? (!isNested && joined.Count == 0);
        var pairs = own.ConvertAll(column => (column, MemberFor(column.Name[prefix.Length..], shape, type, autoMaps)));
        return isNested || shape.Children.Count > 0 || shape.Discriminator is not null
            ? Compare(type, pairs).Concat(inner)
            : OfWholeRow(type, pairs);
    }

    private static MemberFacts? MemberFor(string column, ShapeModel shape, RowFacts type, bool autoMaps)
    {
        var named = shape.Columns.FirstOrDefault(listed => listed.Column.Equals(column, StringComparison.OrdinalIgnoreCase)).Member;
        if (named is not null)
        {
            return type.Members.FirstOrDefault(member => member.Name == named);
        }

        if (!autoMaps || type.Find(column) is not { } found)
        {
            return null;
        }

        // A member that the map fills from another column is not filled by name.
        return shape.Columns.Any(listed => listed.Member == found.Name) ? null : found;
    }

    // Of several columns with one name, the first is read.
    private IEnumerable<Mismatch> Compare(RowFacts type, List<(ResultColumn Column, MemberFacts? Member)> pairs) =>
        pairs
            .Where(pair => pair.Member is not null)
            .DistinctBy(pair => pair.Member)
            .SelectMany(pair => Compare(pair.Column, $"{type.Name}.{pair.Member!.Name}", pair.Member.StoredAs));

    // Narrow integers are no mismatch here, since a count is a bigint and rarely needs to be.
    private IEnumerable<Mismatch> Compare(ResultColumn column, string target, NetType? stored)
    {
        if (stored is not { } type || ColumnTypes.CanRead(provider, column.Type, type))
        {
            return [];
        }

        var message = $"{target} is read as {type}, and the column '{column.Name}' is {column.Type}. Change the type, or cast the column.";
        return [new(Rule.WrongType, message, column.Name)];
    }
}
