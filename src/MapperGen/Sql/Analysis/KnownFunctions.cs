using MapperGen.Sql.Syntax;

namespace MapperGen.Sql;

/// <summary>The functions that write nothing and leave nothing on their connection.</summary>
internal static class KnownFunctions
{
    /// <summary>Keywords and types that look like a call.</summary>
    private const string Syntax = """
        rollup cube grouping values match index columns table convert char varchar nvarchar varying decimal numeric binary datetime
        timestamp timestamptz time
        """;

    private const string Aggregates = """
        count count_big sum total avg min max bool_and bool_or bit_and bit_or every any_value string_agg group_concat array_agg stddev
        stddev_pop stddev_samp variance var_pop var_samp percentile_cont percentile_disc row_number rank dense_rank percent_rank
        cume_dist ntile lag lead first_value last_value nth_value
        """;

    private const string Numbers = """
        coalesce nullif ifnull isnull nvl if iif greatest least abs sign round trunc truncate floor ceil ceiling mod div power pow sqrt
        exp ln log log10 pi sin cos tan asin acos atan atan2 radians degrees trim_scale
        """;

    private const string Texts = """
        concat concat_ws lower upper initcap trim btrim ltrim rtrim lpad rpad length len char_length character_length octet_length substr
        substring substring_index split_part left right replace translate reverse repeat instr strpos locate charindex position field
        find_in_set starts_with format printf hex unhex md5 ascii regexp_replace regexp_like regexp_substr to_char to_number
        to_tsvector to_tsquery plainto_tsquery ts_rank typeof
        """;

    private const string Times = """
        now getdate sysdate curdate curtime utc_timestamp current_timestamp date year quarter month week day hour minute second extract
        dayofweek dayofmonth dayofyear weekday last_day age date_part datepart date_format date_trunc date_add date_sub dateadd datediff
        timediff timestampadd timestampdiff str_to_date to_date to_days to_timestamp from_unixtime unix_timestamp convert_tz make_date
        make_interval strftime julianday unixepoch
        """;

    private const string Collections = """
        unnest generate_series cardinality array_length array_position array_to_string string_to_array json json_extract json_unquote
        json_value json_query json_contains json_length json_array json_object json_arrayagg json_objectagg json_each json_table openjson
        json_agg jsonb_agg json_build_object jsonb_build_object jsonb_array_elements jsonb_array_length jsonb_set to_json to_jsonb
        row_to_json json_group_array json_group_object json_array_length
        """;

    private const string Server = "version database current_database current_schema pg_backend_pid connection_id pg_is_in_recovery";

    /// <summary>What the SQLite provider adds, for the types that SQLite stores as text.</summary>
    private const string Own = """
        mg_decimal mg_instant mg_ticks mg_real mg_add mg_subtract mg_multiply mg_divide mg_modulo mg_sum mg_avg mg_min mg_max
        """;

    private static readonly WordSet All = new(string.Join(' ', Syntax, Aggregates, Numbers, Texts, Times, Collections, Server, Own));

    /// <summary>With quotes or a schema, the same name may be a function of the user's.</summary>
    public static bool Contains(CallNode call) => !call.Name.IsQualified && All.Contains(call.Name.Last);
}
