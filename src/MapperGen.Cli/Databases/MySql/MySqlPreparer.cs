using System.Data;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using MapperGen.Sql.Syntax;
using MySqlConnector;

namespace MapperGen.Cli.Databases;

/// <summary>
/// The server answers a prepare with the statement's columns, but the driver shows columns only after running it.
/// So they are read from its internals, which is safe because the tool ships with its own copy of the driver.
/// </summary>
internal static partial class MySqlPreparer
{
    private const string Statements = "MySqlConnector.Core.PreparedStatements, MySqlConnector";
    private const string Statement = "MySqlConnector.Core.PreparedStatement, MySqlConnector";
    private const string Column = "MySqlConnector.Protocol.Payloads.ColumnDefinitionPayload, MySqlConnector";

    public static Verdict Prepare(MySqlConnection connection, string sql, SqlSyntax syntax)
    {
        var script = SqlScript.Parse(sql, syntax);

        // The driver keeps what it has prepared, and all of a server's clients share one limit for that.
        connection.ResetConnectionAsync().AsTask().GetAwaiter().GetResult();
        using var command = new MySqlCommand(HideVariables(script), connection);
        try
        {
            command.Prepare();
            var columns = (object[]?)ColumnsOf(((IReadOnlyList<object>)ItemsOf(PreparedBy(command)))[0]) ?? [];
            return new Accepted([
                .. columns.Select(column => new ResultColumn(
                    NameOf(column),
                    IsBareValue(script, NameOf(column)) ? "" : Spell(TypeOf(null, column, treatTinyAsBoolean: true, MySqlGuidFormat.None))
                )),
            ]);
        }
        catch (MySqlException error) when (error.ErrorCode == MySqlErrorCode.UnsupportedPreparedStatement)
        {
            return new Undecided("the server cannot prepare this kind of statement");
        }
        catch (MySqlException error) when (error.Number > 0 && !error.IsTransient && connection.State == ConnectionState.Open)
        {
            var near = Near().Match(error.Message) is { Success: true } match
                ? sql.TrimEnd().LastIndexOf(match.Groups[1].Value.TrimEnd(), StringComparison.Ordinal)
                : -1;
            return new Refused(error.Message, near < 0 ? null : near);
        }
    }

    // Until it has the value, MySQL calls a selected parameter text.
    private static bool IsBareValue(SqlScript script, string column) =>
        column == "?"
        || script
            .All<SelectItemNode>()
            .Exists(item => item is { Value: ParameterNode, Alias: { } alias } && script.Tokens[alias].Name == column);

    // The driver would take @name for a parameter. It skips comments, and the server reads those that start with "!".
    private static string HideVariables(SqlScript script)
    {
        var text = script.Tokens.Source;
        foreach (var variable in script.All<VariableNode>().Where(variable => !variable.IsSystem).Reverse())
        {
            text = text.Insert(script.Tokens[variable.End - 1].End, " */").Insert(script.Tokens[variable.Start].Start, "/*! ");
        }

        return text;
    }

    private static string Spell(MySqlDbType type) =>
        type switch
        {
            MySqlDbType.Bool => "boolean",
            MySqlDbType.Byte or MySqlDbType.UByte => "tinyint",
            MySqlDbType.Int16 or MySqlDbType.UInt16 or MySqlDbType.Year => "smallint",
            MySqlDbType.Int24 or MySqlDbType.UInt24 or MySqlDbType.Int32 or MySqlDbType.UInt32 => "int",
            MySqlDbType.Int64 or MySqlDbType.UInt64 => "bigint",
            MySqlDbType.NewDecimal => "decimal",
            MySqlDbType.String or MySqlDbType.VarString => "char",
            MySqlDbType.Null => "",
            _ => type.ToString().ToLowerInvariant(),
        };

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "MySqlConnector.Core.IMySqlCommand.TryGetPreparedStatements")]
    [return: UnsafeAccessorType(Statements)]
    private static extern object PreparedBy(MySqlCommand command);

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_Statements")]
    [return: UnsafeAccessorType($"System.Collections.Generic.IReadOnlyList`1[[{Statement}]]")]
    private static extern object ItemsOf([UnsafeAccessorType(Statements)] object statements);

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_Columns")]
    [return: UnsafeAccessorType("MySqlConnector.Protocol.Payloads.ColumnDefinitionPayload[], MySqlConnector")]
    private static extern object? ColumnsOf([UnsafeAccessorType(Statement)] object statement);

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_Name")]
    private static extern string NameOf([UnsafeAccessorType(Column)] object column);

    [UnsafeAccessor(UnsafeAccessorKind.StaticMethod, Name = "ConvertToMySqlDbType")]
    private static extern MySqlDbType TypeOf(
        [UnsafeAccessorType("MySqlConnector.Core.TypeMapper, MySqlConnector")] object? owner,
        [UnsafeAccessorType(Column)] object column,
        bool treatTinyAsBoolean,
        MySqlGuidFormat guids
    );

    // A syntax error quotes the start of the text that was left.
    [GeneratedRegex(@" near '(.*?)(?:\.\.\.)?' at line \d+$", RegexOptions.Singleline)]
    private static partial Regex Near();
}
