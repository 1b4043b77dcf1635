using System.Data.Common;
using MapperGen.Schema;

namespace MapperGen.Cli.Databases;

/// <summary>All that differs between databases.</summary>
internal abstract class Provider
{
    public abstract SchemaProvider Kind { get; }

    public abstract CatalogQueries CatalogQueries { get; }

    public virtual (char Open, char Close) Quotes => ('"', '"');

    /// <summary>Reads a connection string as the driver does. A file name in it starts from <paramref name="folder"/>.</summary>
    public abstract DbConnectionStringBuilder ReadSettings(string connectionString, string folder);

    /// <summary>A connection that is not open yet.</summary>
    public abstract DbConnection Connect(string connectionString);

    /// <summary>The column's enum, if it has one. <paramref name="labels"/> is the last value of its row in the catalog.</summary>
    public virtual CatalogEnum? ReadEnum(string type, object labels) => null;

    public string Quote(string name) => $"{Quotes.Open}{name.Replace($"{Quotes.Close}", $"{Quotes.Close}{Quotes.Close}")}{Quotes.Close}";
}
