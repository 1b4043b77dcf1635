using System.Diagnostics.CodeAnalysis;

namespace MapperGen;

/// <summary>Has the generator implement this partial interface, and give it a static <c>Create(MapperContext)</c>.</summary>
[AttributeUsage(AttributeTargets.Interface, Inherited = false)]
public sealed class MapperAttribute : Attribute;

/// <summary>Gives a parameter another name in <c>#{...}</c> and <c>${...}</c>.</summary>
/// <param name="name">The name that the SQL uses.</param>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class ParamAttribute(string name) : Attribute
{
    /// <summary>The name that the SQL uses.</summary>
    public string Name => name;
}

/// <summary>What the four statement attributes share.</summary>
[AttributeUsage(AttributeTargets.Method)]
public abstract class StatementAttribute : Attribute
{
    private protected StatementAttribute(string sql) => Sql = sql;

    /// <summary>The statement, with <c>#{...}</c> for bound values and <c>${...}</c> for wrapper segments and checked text.</summary>
    public string Sql { get; }

    /// <summary>The seconds that the statement may take; zero for no limit. Unset, the context's timeout applies.</summary>
    public int Timeout { get; set; } = -1;
}

/// <summary>The method runs this query.</summary>
/// <param name="sql">The query.</param>
public sealed class SelectAttribute([StringSyntax("sql")] string sql) : StatementAttribute(sql)
{
    /// <summary>A query of your own that gives a page's total. It can use the same placeholders.</summary>
    [StringSyntax("sql")]
    public string? Count { get; set; }

    /// <summary>Vouches that no <c>LEFT JOIN</c> matches several rows, so that the count may leave out those it does not use.</summary>
    public bool CountWithoutLeftJoins { get; set; }
}

/// <summary>The method runs this insert.</summary>
/// <param name="sql">The statement.</param>
public sealed class InsertAttribute([StringSyntax("sql")] string sql) : StatementAttribute(sql);

/// <summary>The method runs this update.</summary>
/// <param name="sql">The statement.</param>
public sealed class UpdateAttribute([StringSyntax("sql")] string sql) : StatementAttribute(sql);

/// <summary>The method runs this delete.</summary>
/// <param name="sql">The statement.</param>
public sealed class DeleteAttribute([StringSyntax("sql")] string sql) : StatementAttribute(sql);
