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
        var schema = use.Facts.Schema;
        var name = use.Facts.Table;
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

    private List<Problem> Run()
    {
        var missing = Stored.Where(member => !ColumnsOf(member).Any() && !database.IsHidden(member.Column)).ToList();
        var problems = missing.Select(UnknownColumn).ToList();
        foreach (var member in Stored)
        {
            problems.AddRange(ColumnsOf(member).SelectMany(column => Compare(member, column)));
        }

        if (table.IsView)
        {
            return problems;
        }

        // A column that is only misnamed has been reported already.
        if (!missing.Exists(member => member.Is(MemberRoles.Key)) && CompareKey() is { } wrongKey)
        {
            problems.Add(wrongKey);
        }

        if (use.IsWritten)
        {
            var misnamed = missing.ConvertAll(NearestColumn);
            var required = Unmapped.Where(column => column.IsRequired && !misnamed.Contains(column.Name));
            problems.AddRange(required.Select(column => new Problem(Rules.UnmappedColumn, use.Position, Entity.Name, column.Name)));
        }

        return problems;
    }

    private IEnumerable<SchemaColumn> ColumnsOf(MemberFacts member) => table.Columns.Where(column => Maps(member, column.Name));

    private string? NearestColumn(MemberFacts member) => Spelling.Nearest(member.Column, Unmapped.Select(column => column.Name));

    private Problem UnknownColumn(MemberFacts member)
    {
        var advice = NearestColumn(member) is { } nearest
            ? $"did you mean [TableField(\"{nearest}\")]?"
            : $"name its column with [TableField], mark it Exist = false, or refresh {SchemaFile.FileName}";
        return new Problem(Rules.UnknownColumn, use.PositionOf(member), member.Column, $"'{table.Name}'", advice);
    }

    private Problem? CompareKey()
    {
        // A mapper that only reads never finds a row by its key.
        var keys = Entity.Keys.ToList();
        if (keys.Count == 0 || table.Key.Count == 0 || (use.HasMapper && !use.IsWritten))
        {
            return null;
        }

        if (keys.Count == table.Key.Count && keys.TrueForAll(key => table.Key.Any(column => Maps(key, column))))
        {
            return null;
        }

        var columns = string.Join(", ", keys.Select(key => key.Column));
        return new Problem(Rules.WrongTableKey, use.PositionOf(keys[0]), Entity.Name, columns, string.Join(", ", table.Key));
    }

    private IEnumerable<Problem> Compare(MemberFacts member, SchemaColumn column)
    {
        var name = $"{Entity.Name}.{member.Name}";
        var position = use.PositionOf(member);
        var fit = member.StoredAs is { } type ? ColumnTypes.Fit(database.Provider, column.Type, type) : TypeFit.Fits;
        if (fit != TypeFit.Fits)
        {
            var natural = Spelt(ColumnTypes.Natural(database.Provider, column.Type));
            yield return new Problem(
                Rules.WrongColumnType,
                position,
                name,
                Spelt(member.StoredAs),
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
        var mayHoldNull = column is { IsNullable: true, IsComputed: false, IsIdentity: false } && !table.Key.Contains(column.Name);
        if (!table.IsView && mayHoldNull && !member.MayBeNull)
        {
            yield return new Problem(Rules.NullableColumn, position, name, column.Name);
        }

        if (use.IsWritten && !table.IsView && IdentityFault(member, column) is { } fault)
        {
            yield return new Problem(Rules.WrongIdentity, position, name, fault);
        }
    }

    /// <summary>The fault if the entity and the table disagree about which of them gives the column its value.</summary>
    private string? IdentityFault(MemberFacts member, SchemaColumn column)
    {
        var isKey = member.Is(MemberRoles.Key);
        var isGeneratedKey = member == Entity.Keys.FirstOrDefault() && Entity.IdType != IdType.Input;
        if (isGeneratedKey && Entity.IdType == IdType.Auto)
        {
            return column is { IsIdentity: false, HasDefault: false, IsComputed: false }
                ? $"leaves its value to the database, which does not number '{column.Name}'; "
                    + "make that an identity column, or give the key another IdType"
                : null;
        }

        if (member.Is(MemberRoles.Computed) || member.Is(MemberRoles.NeverInserted))
        {
            return null;
        }

        if (column.IsComputed || (column.IsIdentity && !isKey && database.Provider == SchemaProvider.SqlServer))
        {
            return $"would be written to '{column.Name}', which only the database can write; "
                + "mark it [DatabaseGenerated(DatabaseGeneratedOption.Computed)]";
        }

        // A key of one integer is numbered by default, and a part of a key is not. The rest of the key would let each row's zero in.
        return column.IsIdentity && isKey && !isGeneratedKey && Entity.Keys.Count() > 1
            ? $"is inserted as it is, even as 0, although the database numbers '{column.Name}'; "
                + "declare it first in the key, and mark it [TableId(IdType.Auto)]"
            : null;
    }
}
