using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;

namespace MapperGen.Generator.Reading;

/// <summary>
/// Finds names in a mapper file that nothing reads, and that are close to one that would count. Others are left alone, since tools add
/// their own.
/// </summary>
internal static class XmlSpelling
{
    public static readonly string[] BodyTags = ["include", "if", "choose", "where", "set", "trim", "foreach", "bind", "selectKey"];

    private static readonly string[] TopTags = [.. XmlLibrary.StatementTags, "sql", "resultMap", "parameterMap", "cache", "cache-ref"];

    private static readonly HashSet<string> Attributes =
    [
        .. (
            "namespace id refid test name value type extends autoMapping property column javaType "
            + "jdbcType ofType typeHandler select resultMap resultType resultSet resultSets foreignColumn "
            + "columnPrefix notNullColumn fetchType parameterType parameterMap databaseId timeout "
            + "fetchSize statementType resultSetType resultOrdered lang useCache flushCache affectData "
            + "useGeneratedKeys keyProperty keyColumn order collection item index open "
            + "close separator nullable prefix suffix prefixOverrides suffixOverrides "
            + "eviction flushInterval size readOnly blocking mode scale"
        ).Split(' '),
    ];

    public static List<Problem> Check(XmlTag root)
    {
        var problems = new List<Problem>();
        foreach (var tag in root.Tags)
        {
            if (!TopTags.Contains(tag.Name) && Spelling.Nearest(tag.Name, TopTags) is { } meant)
            {
                problems.Add(new Problem(Rules.MisspeltXmlName, Position.Of(tag.Spot, tag.Name.Length), "tag", tag.Name, meant));
            }

            CheckAttributes(tag, problems);
        }

        return problems;
    }

    /// <summary>The problem of a file that no mapper uses, if its namespace nearly names one of those that lack SQL.</summary>
    public static Problem? CheckNamespace(XmlTag root, IEnumerable<string> mappersWithoutSql)
    {
        var text = root.Attribute("namespace")!;
        var owner = XmlEntry.OwnerOf(text.Value.Trim());
        var names = mappersWithoutSql.SelectMany(name => name is ['I', _, ..] ? (string[])[name, name.Substring(1)] : [name]).ToList();
        if (names.Contains(owner) || Spelling.Nearest(owner, names) is not { } meant)
        {
            return null;
        }

        var offset = text.Value.LastIndexOf(owner, StringComparison.Ordinal);
        var position = Position.Of(text.SpotAt(offset), owner.Length);
        return new Problem(Rules.MisspeltXmlName, position, "namespace", owner, meant) { Fix = Fix.Rename(position, owner, meant) };
    }

    private static void CheckAttributes(XmlTag tag, List<Problem> problems)
    {
        foreach (var (name, text) in tag.Attributes)
        {
            if (!Attributes.Contains(name) && Spelling.Nearest(name, Attributes) is { } meant && tag[meant] is null)
            {
                // Only the value's place is known. With spaces around the =, the fix finds other text and is not offered.
                var column = Math.Max(1, text.Spot.Column - "=\"".Length - name.Length);
                var position = Position.Of(text.Spot with { Column = column }, name.Length);
                problems.Add(
                    new Problem(Rules.MisspeltXmlName, position, "attribute", name, meant) { Fix = Fix.Rename(position, name, meant) }
                );
            }
        }

        foreach (var inner in tag.Tags)
        {
            CheckAttributes(inner, problems);
        }
    }
}
