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
        var node = (InsertNode)insert.Node;
        if (node.Upserts.Count == 0)
        {
            return node.Replaces && GivesSharedKey(outline, insert, table) ? Overwrites : null;
        }

        return node.Upserts.Any(upsert => MayOverwrite(outline, insert, upsert, table)) ? Overwrites : null;
    }

    private static bool MayOverwrite(SqlOutline outline, Block insert, UpsertNode upsert, FilteredTable table)
    {
        var mayBeAnything = outline.Tokens.Any(upsert.Start, insert.Node.End, outline.IsRaw);
        if (upsert.Assignments.Count == 0 || mayBeAnything || TestsTenant(outline, upsert, table))
        {
            return false;
        }

        // A key that holds the tenant meets only that tenant's rows.
        if (upsert.Key.Count > 0)
        {
            return !outline.Tokens.Mentions(table.Tenant!, upsert.Start, upsert.Assignments[0].Start);
        }

        return GivesSharedKey(outline, insert, table);
    }

    // An assignment to the column is no test of it, and hands the row over.
    private static bool TestsTenant(SqlOutline outline, UpsertNode upsert, FilteredTable table) =>
        upsert
            .All<ExpressionNode>()
            .Where(node => node.Start >= upsert.Assignments[0].Start)
            .Any(node =>
                node switch
                {
                    SpliceNode => outline.PartAt(node.Start) is EntityPart { Kind: EntityPartKind.Filter },
                    ColumnNode { Parent: ComparisonNode or TestNode } => Is(outline, node.End - 1, table.Tenant),
                    _ => false,
                }
            );

    // Of a table's unique keys only the entity's is known. An insert that leaves it out means another, which may well hold the tenant.
    private static bool GivesSharedKey(SqlOutline outline, Block insert, FilteredTable table)
    {
        if (table.Keys.Count == 0 || table.Keys.Contains(table.Tenant!))
        {
            return false;
        }

        var conflict = insert.Node is InsertNode { Upserts: [var first, ..] } ? first.Start : int.MaxValue;
        var given = insert.Uses.FindAll(use => use.Place < conflict);
        return given.Count == 0 || table.Keys.All(key => given.Exists(use => Is(outline, use.Place, key)));
    }

    private static bool Is(SqlOutline outline, int place, string? column) =>
        string.Equals(outline.Tokens[place].Name, column, StringComparison.OrdinalIgnoreCase);
}
