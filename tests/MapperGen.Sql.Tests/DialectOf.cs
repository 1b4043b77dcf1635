namespace MapperGen.Sql.Tests;

/// <summary>A dialect that differs from the standard only in how its text is read. Each has a cache of its own.</summary>
internal sealed class DialectOf(SqlSyntax syntax) : SqlDialect
{
    public override string Name => syntax.ToString();

    internal override SqlSyntax Syntax => syntax;
}
