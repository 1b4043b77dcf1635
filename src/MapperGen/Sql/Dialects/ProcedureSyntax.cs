namespace MapperGen.Sql;

/// <summary>How a database calls a stored procedure.</summary>
/// <param name="Call">What comes before the arguments, with <c>{0}</c> for the name. If it ends in a bracket, that is closed after them.</param>
/// <param name="Variable">Names the variable for an out parameter. Null if the call itself returns them as a row.</param>
/// <param name="Declare">The statement that makes such a variable, up to its first value.</param>
/// <param name="AfterArgument">What follows the variable in the call.</param>
internal sealed record ProcedureSyntax(
    string Call = "CALL {0}(",
    Func<int, string>? Variable = null,
    Func<string, ValueKind, string>? Declare = null,
    string AfterArgument = ""
);
