using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Analysis.Binding;

/// <summary>Words that look like a column to the parser, and that the checks must not take for one.</summary>
internal static class Keywords
{
    /// <summary>These are values by themselves on some databases, and plain names on others.</summary>
    public static readonly WordSet Values = new("unknown end user sysdate systimestamp rownum current_path");

    /// <summary>These take a sequence, a table, a type or a keyword where other functions take a value.</summary>
    public static readonly WordSet FunctionsOfOtherNames = new(
        """
        nextval lastval setval identity normalize json_table xmltable xmlelement xmlpi xmlparse xmlroot xmlserialize xmlexists
        weight_string containstable freetexttable changetable
        """
    );

    /// <summary>After a table's alias and a dot, PostgreSQL calls these on the whole row.</summary>
    public static readonly WordSet RowFunctions = new("row_to_json to_json to_jsonb");

    /// <summary>PostgreSQL gives these names to expressions that do not spell them, such as <c>trim(x)</c> and <c>x::int</c>.</summary>
    public static readonly string[] ImpliedNames =
        "btrim ltrim rtrim timezone date_part int2 int4 int8 float4 float8 numeric bool bpchar varchar timestamptz timetz row".Split(' ');

    private static readonly WordSet Reserved = new(
        """
        add all alter any array binary both by case check column constraint create delete distinct div drop exists false foreign
        force function glob grant groups ignore lock minus partition use ilike index insert interval key keys leading match mod null option primary prior range rank read
        references regexp rlike row rows some symmetric system table to trailing trigger true unique update usage variadic xor
        """
    );

    /// <summary>Whether a name needs quotes on some database.</summary>
    public static bool MayBeReserved(string word) =>
        Reserved.Contains(word) || Values.Contains(word) || SqlKeywords.NeverAnAlias.Contains(word) || SqlKeywords.Values.Contains(word);
}
