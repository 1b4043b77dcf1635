using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Analysis.Variants;

/// <summary>
/// One hand-written statement that was read without an error, as checks see it. A method's count and its <c>selectKey</c> are statements of
/// their own.
/// </summary>
/// <param name="Mapper">The name of its mapper.</param>
/// <param name="Name">The name of its method, or the id of a nested select.</param>
/// <param name="Sql">Its text, placeholders and tags.</param>
/// <param name="Position">Its method, or its tag.</param>
internal sealed record SqlStatement(string Mapper, string Name, EquatableArray<SqlPart> Sql, Position? Position)
{
    /// <summary>The attribute that has the SQL; null in a mapper file.</summary>
    public SqlLiteral? Literal { get; init; }

    /// <summary>The data source that an attribute gives it; null for the default one, or one that is chosen at run time.</summary>
    public string? Source { get; init; }

    /// <summary>Its own <c>databaseId</c>.</summary>
    public string? DatabaseId { get; init; }

    /// <summary>The databases for which its method has other statements.</summary>
    public EquatableArray<string> OtherDatabaseIds { get; init; }

    /// <summary>Its mapper's entity.</summary>
    public RowFacts? Entity { get; init; }

    /// <summary>The entities that its placeholders stand for.</summary>
    public EquatableArray<RowFacts> NamedEntities { get; init; }

    /// <summary>The type of its rows, if they are matched to members by name alone.</summary>
    public RowFacts? Result { get; init; }

    /// <summary>How its rows are read, if it has one kind of them.</summary>
    public RowSource? Row { get; init; }

    /// <summary>Whether it is ever sent to a database such as <c>mysql</c>.</summary>
    public bool RunsOn(string database) =>
        DatabaseId is null ? !OtherDatabaseIds.Any(id => DatabaseIds.Normal(id) == database) : DatabaseIds.Normal(DatabaseId) == database;

    public Position? Locate(Spot start, Spot end) => Position.Of(start, end, Literal) ?? Position;
}
