namespace MapperGen.Sql.Syntax;

/// <summary>
/// The words that steer the parser. Each set is as small as the grammar allows, because a word that one database reserves
/// is a column's name in another.
/// </summary>
internal static class SqlKeywords
{
    /// <summary>Words that begin no expression and name no table.</summary>
    public static readonly WordSet NeverAName = new(
        "select from where group having order union intersect except into on and or as when then else join using set"
    );

    /// <summary>Words that, after an expression or a table, go on with the statement rather than give an alias.</summary>
    public static readonly WordSet NeverAnAlias = new(
        """
        select from where group having order union intersect except into on and or not as when then else end
        join inner left right full cross natural outer straight_join using set limit offset fetch for window
        returning values with tablesample indexed is in like between asc desc default
        """
    );

    /// <summary>What follows an alias. A keyword before one of these cannot be going on with the statement, and so is the alias.</summary>
    public static readonly WordSet AfterAlias = new("from where set on group order having union intersect except");

    /// <summary>The words that give no alias in T-SQL alone. Its <see cref="TransactSqlVerbs"/> give no alias either.</summary>
    public static readonly WordSet NeverAnAliasInTransactSql = new("option output pivot unpivot");

    /// <summary>Words at which a query or a write goes on after something that was not understood.</summary>
    public static readonly WordSet ClauseStarts = new(
        "from where group having window order limit offset fetch for lock into union intersect except minus returning"
    );

    /// <summary>Words that end the statement before them, because T-SQL needs no semicolon.</summary>
    public static readonly WordSet TransactSqlVerbs = new(
        """
        select insert update delete merge declare set exec execute if else while begin end commit rollback save print
        return throw raiserror create alter drop truncate grant revoke deny use waitfor open close deallocate break continue
        """
    );

    public static readonly WordSet MySqlSelectOptions = new(
        """
        distinctrow high_priority straight_join sql_small_result sql_big_result sql_buffer_result sql_cache sql_no_cache
        sql_calc_found_rows
        """
    );

    public static readonly WordSet TableHints = new(
        "nolock holdlock updlock xlock rowlock paglock tablock tablockx readpast readuncommitted readcommitted repeatableread serializable"
    );

    /// <summary>Values that need no brackets.</summary>
    public static readonly WordSet Values = new(
        """
        current_date current_time current_timestamp current_user current_role current_schema current_catalog session_user
        system_user localtime localtimestamp utc_date utc_time utc_timestamp default
        """
    );

    /// <summary>Functions whose first argument is a unit of time, written as a bare word.</summary>
    public static readonly WordSet FunctionsOfUnits = new("extract timestampadd timestampdiff get_format");

    public static readonly WordSet TransactSqlFunctionsOfUnits = new(
        "dateadd datediff datediff_big datename datepart datetrunc date_bucket"
    );

    /// <summary>Functions with keywords of their own between their arguments, which say nothing about the statement.</summary>
    public static readonly WordSet FreeFormFunctions = new(
        """
        json json_array json_arrayagg json_exists json_object json_objectagg json_query json_scalar json_serialize json_table
        json_value xmlattributes xmlelement xmlexists xmlforest xmlparse xmlpi xmlroot xmlserialize xmltable
        char chr column_get column_add column_create listagg normalize openrowset parse try_parse weight_string
        """
    );

    public static readonly WordSet IntervalUnits = new(
        """
        microsecond second minute hour day week month quarter year second_microsecond minute_microsecond minute_second
        hour_microsecond hour_second hour_minute day_microsecond day_second day_minute day_hour year_month
        """
    );

    public static readonly WordSet Definitions = new("create alter drop rename comment grant revoke deny security import reassign");

    public static readonly WordSet Transactions = new("begin start commit rollback savepoint save release abort end xa");

    /// <summary>The words after which <c>BEGIN</c> opens a transaction, and not a block.</summary>
    public static readonly WordSet TransactionOptions = new(
        "transaction tran distributed work deferred immediate exclusive isolation read"
    );

    public static readonly WordSet DefinedObjects = new(
        "table view index sequence schema database type domain function procedure proc trigger event package role user on"
    );

    public static readonly WordSet Commands = new(
        """
        set reset show use pragma analyze analyse vacuum reindex refresh cluster checkpoint load lock unlock do listen
        unlisten notify discard declare open fetch move close prepare deallocate attach detach optimize repair check checksum
        flush kill handler signal resignal get purge install uninstall help print return throw raiserror waitfor break continue
        dbcc backup restore bulk enable disable goto go
        """
    );
}
