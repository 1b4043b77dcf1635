namespace MapperGen.Generator.Model;

/// <summary>The parts of a wrapper that <c>${ew.name}</c> can stand for. <c>SqlWriter</c> has an <c>Append</c> method for each.</summary>
internal enum SegmentKind
{
    /// <summary>The conditions and what follows them, with <c>WHERE</c> in front.</summary>
    CustomSqlSegment,

    /// <summary>The same without <c>WHERE</c>.</summary>
    SqlSegment,
    SqlSelect,
    SqlSet,
    SqlFirst,
    SqlComment,
}

/// <summary>The names that MyBatis-Plus gives the segments.</summary>
internal static class SegmentKinds
{
    private static readonly (string Name, SegmentKind Kind)[] All =
    [
        ("customSqlSegment", SegmentKind.CustomSqlSegment),
        ("sqlSegment", SegmentKind.SqlSegment),
        ("targetSql", SegmentKind.SqlSegment),
        ("sqlSelect", SegmentKind.SqlSelect),
        ("sqlSet", SegmentKind.SqlSet),
        ("sqlFirst", SegmentKind.SqlFirst),
        ("sqlComment", SegmentKind.SqlComment),
    ];

    public static string[] Names { get; } = Array.ConvertAll(All, segment => segment.Name);

    /// <summary>The segment of this name, ignoring case.</summary>
    public static SegmentKind? Find(string name)
    {
        var index = Array.FindIndex(Names, known => string.Equals(known, name, StringComparison.OrdinalIgnoreCase));
        return index < 0 ? null : All[index].Kind;
    }

    /// <summary>Whether the segment holds the wrapper's conditions.</summary>
    public static bool HasConditions(this SegmentKind kind) => kind is SegmentKind.CustomSqlSegment or SegmentKind.SqlSegment;
}
