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
        List<MemberFacts> members = [.. entity.Members.Where(member => !member.Is(MemberRoles.NotStored))];
        var whole = Select(entity, members) as Accepted;
        if (whole is null && Select(entity, []) is Refused noTable)
        {
            var message = $"{entity.Name}: {noTable.Sentence} Correct its [TableName], or migrate the database.";
            findings.Add(new(Rule.Refused, message, project.PlaceOf(use.Position)));
            return;
        }

        // A database names only the first column that it lacks, so after a refusal each is asked for alone.
        foreach (var (index, member) in members.Index())
        {
            var verdict = whole is null ? Select(entity, [member]) : new Accepted([whole.Columns[index]]);
            if (verdict is Refused refused)
            {
                Report(use, member, Rule.Refused, $"{refused.Sentence} Correct its [TableField], or migrate the database.");
            }
            else if (verdict is Accepted { Columns: [var column] })
            {
                CheckType(use, member, column);
            }
        }
    }

    private void CheckType(EntityUse use, MemberFacts member, ResultColumn column)
    {
        if (member.StoredAs is not { } stored)
        {
            return;
        }

        var fit = ColumnTypes.Fit(provider.Kind, column.Type, stored);
        if (fit != TypeFit.Fits)
        {
            var rule = fit == TypeFit.Never ? Rule.WrongType : Rule.NarrowType;
            Report(
                use,
                member,
                rule,
                $"it is stored as {stored}, and the column '{member.Column}' is {column.Type}. Change the type of one."
            );
        }
        else if (IsShifted(member, column))
        {
            Report(
                use,
                member,
                Rule.ShiftedInstant,
                $"it is sent as UTC, and MySQL takes a value for the timestamp column '{member.Column}' in the "
                    + "session's time zone. Add Time Zone=UTC to the connection string, or make the column datetime(6)."
            );
        }
    }

    private void Report(EntityUse use, MemberFacts member, Rule rule, string message) =>
        findings.Add(new(rule, $"{use.Facts.Name}.{member.Name}: {message}", project.PlaceOf(use.PositionOf(member))));

    private bool IsShifted(MemberFacts member, ResultColumn column) =>
        !HasUtcSessions && member.StoredAs == NetType.DateTimeOffset && ColumnTypes.FollowsSessionZone(provider.Kind, column.Type);

    private Verdict Select(RowFacts entity, List<MemberFacts> members)
    {
        // Without the alias, SQLite could take an unknown name for a string.
        var columns = members.Select(member => "t." + provider.Quote(member.Column)).DefaultIfEmpty("1");
        var sql = $"SELECT {string.Join(", ", columns)} FROM {provider.Quote(entity.Schema, entity.Table)} t";
        return provider.Prepare(connection, sql, []);
    }
}
