using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Analysis.Binding;

/// <summary>The words that tell a column from what is none. A keyword that is missing here makes the outline pass over a name, and never take one for a column.</summary>
internal static class Keywords
{
    /// <summary>An operand follows these.</summary>
    public static readonly HashSet<string> Operators = Set(
        "and or xor like ilike rlike regexp glob match between in when then else by from where set div mod"
    );

    /// <summary>These stand before an operand.</summary>
    public static readonly HashSet<string> Prefixes = Set(
        "not case distinct all any some exists binary interval array prior leading trailing both variadic symmetric"
    );

    /// <summary>These are values by themselves.</summary>
    public static readonly HashSet<string> Values = Set(
        "null true false unknown default end user sysdate systimestamp rownum localtime localtimestamp utc_date utc_time utc_timestamp session_user system_user "
            + "current_date current_time current_timestamp current_user current_role current_schema current_catalog current_path"
    );

    /// <summary>Beside the operators, only these show that the word before them was an operand.</summary>
    public static readonly HashSet<string> Followers = Set(
        "not is isnull notnull end as asc desc nulls collate escape similar at for order separator using on with rows range limit left right inner full cross natural "
            + "microsecond second minute hour day week month quarter year minute_second hour_second hour_minute day_second day_minute day_hour year_month"
    );

    public static readonly HashSet<string> JoinWords = Set("left right inner full cross natural outer");

    /// <summary>After a table, these start a hint that changes none of its columns.</summary>
    public static readonly HashSet<string> Hints = Set("with use force ignore indexed not");

    /// <summary>Beside join words and hints, these cannot be a table's alias.</summary>
    public static readonly HashSet<string> AfterTable = Set(
        "on using join straight_join apply tablesample pivot unpivot partition for values value select set default overriding output"
    );

    /// <summary>These may follow a verb.</summary>
    public static readonly HashSet<string> Modifiers = Set(
        "all distinct distinctrow high_priority low_priority delayed quick ignore only straight_join sql_small_result sql_big_result sql_buffer_result sql_cache sql_no_cache sql_calc_found_rows"
    );

    /// <summary>The first argument of these is a keyword or a sequence.</summary>
    public static readonly HashSet<string> WordFirst = Set(
        "extract dateadd datediff datediff_big datepart datename datetrunc date_bucket timestampdiff timestampadd get_format nextval lastval setval identity over"
    );

    /// <summary>The arguments of these have a grammar of their own.</summary>
    public static readonly HashSet<string> OwnGrammar = Set(
        "normalize json_table xmltable xmlelement xmlpi xmlparse xmlroot xmlserialize xmlexists weight_string containstable freetexttable changetable"
    );

    /// <summary>What <c>CONVERT</c> takes beside a value.</summary>
    public static readonly HashSet<string> Types = Set(
        "bit tinyint smallint int integer bigint signed unsigned decimal dec numeric money smallmoney float real double char character nchar varchar nvarchar text ntext sysname "
            + "binary varbinary image date time datetime datetime2 smalldatetime datetimeoffset timestamp rowversion year uniqueidentifier uuid xml json sql_variant hierarchyid geography geometry"
    );

    /// <summary>After a table's alias and a dot, PostgreSQL calls these on the whole row.</summary>
    public static readonly HashSet<string> RowFunctions = Set("row_to_json to_json to_jsonb");

    /// <summary>PostgreSQL gives these names to expressions that do not spell them, such as <c>trim(x)</c> and <c>x::int</c>.</summary>
    public static readonly HashSet<string> ImpliedNames = Set(
        "btrim ltrim rtrim timezone date_part int2 int4 int8 float4 float8 numeric bool bpchar varchar timestamptz timetz row"
    );

    private static readonly HashSet<string> Reserved = Set(
        "add alter asc check column constraint create delete desc drop except fetch foreign function grant group groups having index insert intersect into join key keys limit offset "
            + "option order primary range rank read references row rows select system table to trigger union unique update usage using values window with"
    );

    public static bool MayBeReserved(string word) =>
        Reserved.Contains(word) || Operators.Contains(word) || Prefixes.Contains(word) || Values.Contains(word) || JoinWords.Contains(word);

    public static bool Has(this HashSet<string> words, SqlToken token) => token.Kind == SqlTokenKind.Word && words.Contains(token.Text);

    private static HashSet<string> Set(string words) => new(words.Split(' '), StringComparer.OrdinalIgnoreCase);
}
