using MapperGen.Generator.Analysis.Schema;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using MapperGen.Generator.Reading;

namespace MapperGen.Generator.Analysis.Checks;

/// <summary>Compares an entity with its table.</summary>
internal sealed class EntityCheck(EntityUse use, Database database, SchemaTable table)
{
    private RowFacts Entity => use.Facts;

    private IEnumerable<MemberFacts> Stored => Entity.Members.Where(member => !member.Is(MemberRoles.NotStored));

    private IEnumerable<SchemaColumn> Unmapped => table.Columns.Where(column => !Stored.Any(member => Maps(member, column.Name)));

    public static IEnumerable<Problem> Run(EntityUse use, Databases databases)
    {
        var (schema, name) = (use.Facts.Schema, use.Facts.Table);
        if (databases.For(use.Source, schema, name) is not { } database)
        {
            return [];
        }

        if (database.Find(schema, name, isQuoted: true) is [var table, ..])
        {
            return new EntityCheck(use, database, table).Run();
        }

        var advice = Spelling.Nearest(name, database.TableNames) is { } nearest
            ? $"did you mean [TableName(\"{nearest}\")]?"
            : $"name its table with [TableName], or refresh {SchemaFile.FileName}";
        return database.WouldList(schema, name)
            ? [new Problem(Rules.UnknownTable, use.Position, $"There is no table '{name}' for '{use.Facts.Name}'", advice)]
            : [];
    }

    private static string Spelt(NetType? type) => type == NetType.Bytes ? "byte[]" : $"{type}";

    private bool Maps(MemberFacts member, string column) => database.Matches(member.Column, isQuoted: true, column);

    private IEnumerable<Problem> Run()
    {
        var missing = Stored
            .Where(member => !table.Columns.Any(column => Maps(member, column.Name)) && !database.IsHidden(member.Column))
            .Select(member => (Member: member, Nearest: Spelling.Nearest(member.Column, Unmapped.Select(column => column.Name))))
            .ToList();
        foreach (var (member, nearest) in missing)
        {
            var advice = nearest is null
                ? $"name its column with [TableField], mark it Exist = false, or refresh {SchemaFile.FileName}"
                : $"did you mean [TableField(\"{nearest}\")]?";
            yield return new Problem(Rules.UnknownColumn, use.PositionOf(member), member.Column, $"'{table.Name}'", advice);
        }

        foreach (
            var problem in Stored.SelectMany(member =>
                table.Columns.Where(column => Maps(member, column.Name)).SelectMany(column => Compare(member, column))
            )
        )
        {
            yield return problem;
        }

        // A column that is only misnamed has been reported already.
        var keys = Entity.Keys.ToList();
        if (
            !table.IsView
            && keys.Count > 0
            && table.Key.Count > 0
            && !missing.Exists(one => keys.Contains(one.Member))
            && (use.IsWritten || !use.HasMapper)
            && (keys.Count != table.Key.Count || !keys.TrueForAll(key => table.Key.Any(column => Maps(key, column))))
        )
        {
            yield return new Problem(
                Rules.WrongTableKey,
                use.PositionOf(keys[0]),
                Entity.Name,
                string.Join(", ", keys.Select(key => key.Column)),
                string.Join(", ", table.Key)
            );
        }

        foreach (
            var column in Unmapped.Where(column =>
                use.IsWritten && !table.IsView && column.IsRequired && !missing.Exists(one => one.Nearest == column.Name)
            )
        )
        {
            yield return new Problem(Rules.UnmappedColumn, use.Position, Entity.Name, column.Name);
        }
    }

    private IEnumerable<Problem> Compare(MemberFacts member, SchemaColumn column)
    {
        var (name, position) = ($"{Entity.Name}.{member.Name}", use.PositionOf(member));
        if (member.StoredAs is { } type && ColumnTypes.Fit(database.Provider, column.Type, type) is var fit and not TypeFit.Fits)
        {
            var natural = Spelt(ColumnTypes.Natural(database.Provider, column.Type));
            yield return new Problem(
                Rules.WrongColumnType,
                position,
                name,
                Spelt(type),
                fit == TypeFit.TooNarrow ? "is narrower than" : "does not suit",
                column.Type,
                $"{natural}, or give it a converter"
            );
        }

        if (member.StoredAs == NetType.DateTimeOffset && ColumnTypes.FollowsSessionZone(database.Provider, column.Type))
        {
            yield return new Problem(Rules.InstantInSessionZone, position, name, column.Name);
        }

        // SQLite shows the columns of a key as nullable, unless they say otherwise.
        if (
            !table.IsView
            && column is { IsNullable: true, IsComputed: false, IsIdentity: false }
            && !member.MayBeNull
            && !table.Key.Contains(column.Name)
        )
        {
            yield return new Problem(Rules.NullableColumn, position, name, column.Name);
        }

        if (use.IsWritten && !table.IsView && WhoGivesValue(member, column) is { } fault)
        {
            yield return new Problem(Rules.WrongIdentity, position, name, fault);
        }
    }

    private string? WhoGivesValue(MemberFacts member, SchemaColumn column)
    {
        var isKey = member.Is(MemberRoles.Key);
        var isGeneratedKey = member == Entity.Keys.FirstOrDefault() && Entity.IdType != IdType.Input;
        if (isGeneratedKey && Entity.IdType == IdType.Auto)
        {
            return column is { IsIdentity: false, HasDefault: false, IsComputed: false }
                ? $"leaves its value to the database, which does not number '{column.Name}'; make that an identity column, or give the key another IdType"
                : null;
        }

        if (member.Is(MemberRoles.Computed) || member.Is(MemberRoles.NeverInserted))
        {
            return null;
        }

        if (column.IsComputed || (column.IsIdentity && !isKey && database.Provider == SchemaProvider.SqlServer))
        {
            return $"would be written to '{column.Name}', which only the database can write; mark it [DatabaseGenerated(DatabaseGeneratedOption.Computed)]";
        }

        // A key of one integer is numbered by default, and a part of a key is not. The rest of the key would let each row's zero in.
        return column.IsIdentity && isKey && !isGeneratedKey && Entity.Keys.Count() > 1
            ? $"is inserted as it is, even as 0, although the database numbers '{column.Name}'; declare it first in the key, and mark it [TableId(IdType.Auto)]"
            : null;
    }
}
