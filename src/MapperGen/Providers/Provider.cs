using System.Data.Common;

namespace MapperGen.Providers;

/// <summary>A kind of database, and the two ways to get one.</summary>
/// <param name="Name">What configuration calls it.</param>
/// <param name="Own">Makes a pool from a connection string, with a way to get the password if the string has none. Null if only a data source will do.</param>
/// <param name="Borrow">Uses the user's data source.</param>
internal sealed record Provider(string Name, Func<string, Func<string>?, Database>? Own, Func<DbDataSource, Database> Borrow);
