using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Model;

/// <summary>A piece of a hand-written statement. Most become one call on the runtime's <c>SqlWriter</c>.</summary>
internal abstract record SqlPart
{
    /// <summary>Where a mapper file has it, for <c>#line</c>.</summary>
    public Spot? Origin { get; init; }

    /// <summary>The source text of a text part or a placeholder. Text that the generator added is at line 0.</summary>
    public EquatableArray<XmlText> Written { get; init; }
}

internal sealed record TextPart(string Text) : SqlPart
{
    public static TextPart Space { get; } = new(" ") { Written = new([new XmlText(" ", new Spot("", 0, 0))]) };
}

/// <summary><c>#{...}</c>. Without a <paramref name="Value"/>, the type is known only at run time.</summary>
internal sealed record BoundPart(string Expression, ValueModel? Value, bool IsOut = false) : SqlPart;

/// <summary><c>in #{...}</c></summary>
internal sealed record ListPart(string Expression, ValueModel Item) : SqlPart;

/// <summary><c>${x}</c>, whose value becomes part of the SQL text.</summary>
internal sealed record SplicedPart(SpliceKind Kind, string Expression) : SqlPart;

/// <summary>The types whose values may be spliced into SQL.</summary>
internal enum SpliceKind
{
    /// <summary>A <c>RawSql</c> or a <c>SqlName</c>.</summary>
    Sql,
    Number,

    /// <summary>The name of an enum's member.</summary>
    Enum,

    /// <summary><c>PageOrder</c>s, which may name only members of the result.</summary>
    Orders,

    /// <summary>Any of the others, or null. It is checked at run time.</summary>
    Object,
}

/// <summary>The start of JDBC's <c>{call name(...)}</c>, up to its arguments.</summary>
internal sealed record CallStartPart(string Procedure) : SqlPart;

/// <summary>The end of such a call, after its arguments.</summary>
internal sealed record CallEndPart : SqlPart;

/// <summary><c>${ew.segment}</c></summary>
internal sealed record SegmentPart(SegmentKind Kind, string Wrapper, MapName Map, RowFacts Entity) : SqlPart
{
    // A mapper's code does not depend on the entity's members, so an edit to them must not count as a change of the mapper.
    public bool Equals(SegmentPart? other) =>
        base.Equals(other) && Kind == other.Kind && Wrapper == other.Wrapper && Map == other.Map && Entity.Table == other.Entity.Table;

    public override int GetHashCode() => (Kind, Wrapper, Map).GetHashCode();
}

/// <summary>A run-time check that a wrapper has no conditions, for a statement that would drop them. It writes no SQL.</summary>
internal sealed record NoConditionsGuardPart(string Wrapper) : SqlPart;

/// <summary><c>if</c> and <c>choose</c>. The branch without a condition is the <c>otherwise</c>.</summary>
internal sealed record ChoicePart(EquatableArray<Branch> Branches) : SqlPart;

internal sealed record Branch(string? Condition, EquatableArray<SqlPart> Body, Spot? Origin);

/// <summary><c>where</c>, <c>set</c> and <c>trim</c>.</summary>
internal sealed record TrimPart(TrimKind Kind, TrimRules Rules, EquatableArray<SqlPart> Body, Frame Frame) : SqlPart;

internal enum TrimKind
{
    Where,
    Set,
    Trim,
}

/// <summary><c>foreach</c>. <paramref name="Arguments"/> is the C# that is passed to the writer's <c>ForEach</c>.</summary>
internal sealed record ForEachPart(LoopVariables Variables, string Arguments, EquatableArray<SqlPart> Body, Frame Frame) : SqlPart;

/// <summary>The C# names of a loop's variables. There is an <paramref name="Index"/> if the loop gets pairs.</summary>
internal sealed record LoopVariables(string? Index, string Item);

/// <summary>What a trim or a loop puts around a body that is not blank, and where the author wrote that.</summary>
internal sealed record Frame(XmlText? Opening, XmlText? Closing);

/// <summary><c>bind</c>, as a C# declaration or assignment.</summary>
internal sealed record BindPart(string Code, string Variable) : SqlPart;
