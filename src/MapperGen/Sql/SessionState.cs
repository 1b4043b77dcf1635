using MapperGen.Lexing;

namespace MapperGen;

/// <summary>
/// Tells a statement that neither reads nor leaves anything on its connection, such as a variable, a temporary table or a lock.
/// A function that it does not know might, and to be wrong that way costs only a reset.
/// </summary>
internal static class SessionState
{
    private static readonly HashSet<string> HarmlessBeforeBracket = new(
        ("select from where and or not on in as by set values join using exists any all some case when then else between like having union except intersect distinct over filter "
        + "group returning conflict limit offset lateral row array cast char varchar decimal numeric count sum avg min max coalesce nullif ifnull if greatest least abs round floor "
        + "ceil ceiling mod div power sqrt trim_scale bool_and bool_or concat concat_ws lower upper trim ltrim rtrim length char_length substr substring left right replace instr "
        + "position find_in_set now date year month day extract date_format date_trunc date_add date_sub datediff to_char row_number rank dense_rank lag lead string_agg group_concat array_agg").Split(' '),
        StringComparer.OrdinalIgnoreCase);

    public static bool IsUntouchedBy(string text, SqlTokens tokens) =>
        tokens[0].IsAny("SELECT", "WITH", "INSERT", "UPDATE", "DELETE")
        && !text.Contains("/*!", StringComparison.Ordinal) && !text.Contains("/*M!", StringComparison.Ordinal) // MySQL runs such a comment.
        && !tokens.Any(0, tokens.Count, index => Touches(tokens, index));

    private static bool Touches(SqlTokens tokens, int index) => tokens[index] switch
    {
        { IsName: true } name when tokens[index + 1].Is("(") => !IsInsertTarget(tokens, index) && (name.Kind != SqlTokenKind.Word || tokens[index - 1].Is(".") || !HarmlessBeforeBracket.Contains(name.Text)),
        var word when word.Is("INTO") => !tokens[index - 1].IsAny("INSERT", "IGNORE"),
        var word when word.Is("VALUE") => tokens[index - 1].IsAny("NEXT", "PREVIOUS"),
        var token => token.IsAny("SQL_CALC_FOUND_ROWS", "NEXTVAL", "CURRVAL") || (token.Is("@") && !tokens[index + 1].IsAny(">", "@") && !tokens[index - 1].Is("<")),
    };

    private static bool IsInsertTarget(SqlTokens tokens, int index) => tokens[tokens[index - 1].Is(".") ? index - 3 : index - 1].Is("INTO");
}
