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
            { Elements.Count: var count } when count > columns.Count =>
            [
                new(
                    Rule.UnfilledResult,
                    $"its tuple has {count} elements, and the result {Output.Count(columns.Count, "column")}. Make the two agree."
                ),
            ],
            { Elements.Count: > 0 } => row
                .Elements.Zip(columns)
                .SelectMany(pair => Compare(pair.Second, $"the tuple's {pair.First.Name}", StoredTypes.Of(pair.First.Value))),
            { Shape: { } shape } => OfShape(shape, prefix: "", isNested: false),
            { Map: not null } when project.FactsOf(row.Type) is var type => OfWholeRow(
                type,
                [.. columns.Select(column => (column, type.Find(column.Name)))]
            ),
            _ => [],
        };

    private static string? SettingOf(ChildModel child, string name) =>
        child.Settings.FirstOrDefault(setting => setting.Name == name)?.Value;

    private IEnumerable<Mismatch> OfWholeRow(RowFacts type, List<(ResultColumn Column, MemberFacts? Member)> pairs)
    {
        if (pairs.TrueForAll(pair => pair.Member is null))
        {
            return
            [
                new(
                    Rule.UnfilledResult,
                    $"no column of the result matches a member of {type.Name}. Name them after its members, with AS if need be."
                ),
            ];
        }

        // A member that is left empty beside a column that is left over is what a renamed column looks like.
        var unfilled = type.Members.Except(pairs.Select(pair => pair.Member).OfType<MemberFacts>()).ToList();
        return
        [
            .. Compare(type, pairs),
            .. unfilled
                .Where(member =>
                    member.Is(MemberRoles.Required) && !member.MayBeNull && !member.Is(MemberRoles.NotStored | MemberRoles.NotSelected)
                )
                .Select(member => new Mismatch(
                    Rule.UnfilledMember,
                    $"no column fills {type.Name}.{member.Name}, which is required. Select '{member.Column}', or give the member a default."
                )),
            .. pairs
                .Where(pair => pair.Member is null)
                .Select(pair => pair.Column.Name)
                .Select(column => new Mismatch(
                    Rule.UnreadColumn,
                    $"no member of {type.Name} takes the column '{column}'. Rename it with AS, or leave it out.",
                    column
                )
                {
                    MattersOnlyIfNamed = unfilled.TrueForAll(member => member.Is(MemberRoles.NotStored | MemberRoles.NotSelected)),
                }),
        ];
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

    private static MemberFacts? MemberFor(string column, ShapeModel shape, RowFacts type, bool autoMaps) =>
        shape.Columns.FirstOrDefault(listed => listed.Column.Equals(column, StringComparison.OrdinalIgnoreCase)).Member is { } name
            ? type.Members.FirstOrDefault(member => member.Name == name)
        : autoMaps && type.Find(column) is { } found && !shape.Columns.Any(listed => listed.Member == found.Name) ? found
        : null;

    // Of several columns with one name, the first is read.
    private IEnumerable<Mismatch> Compare(RowFacts type, List<(ResultColumn Column, MemberFacts? Member)> pairs) =>
        pairs
            .Where(pair => pair.Member is not null)
            .DistinctBy(pair => pair.Member)
            .SelectMany(pair => Compare(pair.Column, $"{type.Name}.{pair.Member!.Name}", pair.Member.StoredAs));

    // Narrow integers are no mismatch here, since a count is a bigint and rarely needs to be.
    private IEnumerable<Mismatch> Compare(ResultColumn column, string target, NetType? stored) =>
        stored is { } type && !ColumnTypes.CanRead(provider, column.Type, type)
            ?
            [
                new(
                    Rule.WrongType,
                    $"{target} is read as {type}, and the column '{column.Name}' is {column.Type}. Change the type, or cast the column.",
                    column.Name
                ),
            ]
            : [];
}
