namespace MapperGen.Sql;

/// <summary>The statements for a savepoint named <c>{0}</c>. <paramref name="Release"/> is null if the database has none.</summary>
internal sealed record SavepointSyntax(
    string Set = "SAVEPOINT {0}",
    string RollBack = "ROLLBACK TO SAVEPOINT {0}",
    string? Release = "RELEASE SAVEPOINT {0}"
);
