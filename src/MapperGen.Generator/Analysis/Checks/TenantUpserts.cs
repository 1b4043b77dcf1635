using MapperGen.Generator.Analysis.Binding;
using MapperGen.Generator.Model;
using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Analysis.Checks;

/// <summary>Finds an insert that overwrites the row that it collides with, whichever tenant has that.</summary>
internal static class TenantUpserts
{
    private const string Overwrites =
        "it overwrites the row that has the same key; use InsertOrUpdate, or test the tenant column where the row is updated";

    /// <summary>Why it can change another tenant's row, with the cure; or null.</summary>
    public static string? LeakOf(SqlOutline outline, Block insert, FilteredTable table)
    {
        var tokens = outline.Tokens;
        var replaces = tokens[insert.Start].Is("REPLACE") || (tokens[insert.Start + 1].Is("OR") && tokens[insert.Start + 2].Is("REPLACE"));
        if (insert.OnConflict is not var (start, end))
        {
            return replaces && GivesSharedKey(outline, insert, table) ? Overwrites : null;
        }

        var update = outline.Find(start, end, place => tokens[place].Is("UPDATE"));
        if (update == end || tokens.Any(start, end, outline.IsRaw) || tokens.Any(update, end, place => TestsTenant(outline, place, table)))
        {
            return null;
        }

        var namesTarget = tokens[start + 2].Is("(");
        var mayMeetOthers = namesTarget
            ? !tokens.Any(start, update, place => Is(outline, place, table.Tenant))
            : GivesSharedKey(outline, insert, table);
        return mayMeetOthers ? Overwrites : null;
    }

    // An assignment to the column is no test of it, and hands the row over.
    private static bool TestsTenant(SqlOutline outline, int place, FilteredTable table)
    {
        var tokens = outline.Tokens;
        if (outline.PartAt(place) is EntityPart { Kind: EntityPartKind.Filter })
        {
            return true;
        }

        var before = tokens[place - 1].Is(".") ? place - 3 : place - 1;
        var isAssigned = tokens[before].IsAny("SET", "UPDATE", ",");
        var isCompared = tokens[place + 1].IsComparison || tokens[place + 1].IsAny("IN", "IS");
        var isRightSide = tokens[before].IsComparison && tokens[before - 1].Kind != SqlTokenKind.Word;
        return Is(outline, place, table.Tenant) && !isAssigned && (isCompared || isRightSide);
    }

    // Of a table's unique keys only the entity's is known. An insert that leaves it out means another, which may well hold the tenant.
    private static bool GivesSharedKey(SqlOutline outline, Block insert, FilteredTable table)
    {
        if (table.Keys.Count == 0 || table.Keys.Contains(table.Tenant!))
        {
            return false;
        }

        var conflict = insert.OnConflict?.Start ?? int.MaxValue;
        var given = insert.Uses.FindAll(use => use.Place < conflict);
        return given.Count == 0 || table.Keys.All(key => given.Exists(use => Is(outline, use.Place, key)));
    }

    private static bool Is(SqlOutline outline, int place, string? column) =>
        outline.Tokens[place].IsName && string.Equals(outline.Tokens[place].Name, column, StringComparison.OrdinalIgnoreCase);
}
