using System.Data.Common;
using MapperGen.Cli.Databases;
using MapperGen.Cli.Projects;
using MapperGen.Cli.Terminal;
using MapperGen.Generator.Analysis.Schema;
using MapperGen.Generator.Model;
using MapperGen.Generator.Reading;

namespace MapperGen.Cli.Checking;

/// <summary>Checks what the built-in statements of a mapper use: its entity's table, and each member's column.</summary>
internal sealed class EntityChecker(MapperProject project, Provider provider, DbConnection connection, List<Finding> findings)
{
    public bool HasUtcSessions { get; init; }

    public void Check(EntityUse use)
    {
        var entity = use.Facts;
        void Report(Rule rule, MemberFacts? member, string message) =>
            findings.Add(
                member is null
                    ? new(rule, $"{entity.Name}: {message}", project.PlaceOf(use.Position))
                    : new(rule, $"{entity.Name}.{member.Name}: {message}", project.PlaceOf(use.PositionOf(member)))
            );

        List<MemberFacts> members = [.. entity.Members.Where(member => !member.Is(MemberRoles.NotStored))];
        var whole = Select(entity, members) as Accepted;
        if (whole is null && Select(entity, []) is Refused noTable)
        {
            Report(Rule.Refused, null, $"{noTable.Sentence} Correct its [TableName], or migrate the database.");
            return;
        }

        // A database names only the first column that it lacks, so after a refusal each is asked for alone.
        foreach (var (index, member) in members.Index())
        {
            switch (whole is null ? Select(entity, [member]) : new Accepted([whole.Columns[index]]))
            {
                case Refused refused:
                    Report(Rule.Refused, member, $"{refused.Sentence} Correct its [TableField], or migrate the database.");
                    break;
                case Accepted { Columns: [var column] }
                    when member.StoredAs is { } stored
                        && ColumnTypes.Fit(provider.Kind, column.Type, stored) is var fit and not TypeFit.Fits:
                    Report(
                        fit == TypeFit.Never ? Rule.WrongType : Rule.NarrowType,
                        member,
                        $"it is stored as {stored}, and the column '{member.Column}' is {column.Type}. Change the type of one."
                    );
                    break;
                case Accepted { Columns: [var column] } when IsShifted(member, column):
                    Report(
                        Rule.ShiftedInstant,
                        member,
                        $"it is sent as UTC, and MySQL takes a value for the timestamp column '{member.Column}' in the "
                            + "session's time zone. Add Time Zone=UTC to the connection string, or make the column datetime(6)."
                    );
                    break;
            }
        }
    }

    private bool IsShifted(MemberFacts member, ResultColumn column) =>
        !HasUtcSessions && member.StoredAs == NetType.DateTimeOffset && ColumnTypes.FollowsSessionZone(provider.Kind, column.Type);

    // Without the alias, SQLite could take an unknown name for a string.
    private Verdict Select(RowFacts entity, List<MemberFacts> members) =>
        provider.Prepare(
            connection,
            $"SELECT {string.Join(", ", members.Select(member => "t." + provider.Quote(member.Column)).DefaultIfEmpty("1"))} FROM {provider.Quote(entity.Schema, entity.Table)} t",
            []
        );
}
