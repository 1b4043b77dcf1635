namespace MapperGen.Generator.Model;

/// <summary>A piece of a hand-written statement. Most become one call on the runtime's <c>SqlWriter</c>.</summary>
internal abstract record SqlPart
{
    /// <summary>Where a mapper file has it, for <c>#line</c>.</summary>
    public Spot? Origin { get; init; }

    /// <summary>The author's own characters for a text or a placeholder. Those that nobody wrote have no line.</summary>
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

/// <summary><c>${x}</c>, which <paramref name="Method"/> checks. Orders are checked against the result's members.</summary>
internal sealed record SplicedPart(string Method, string Expression, bool NeedsResult = false) : SqlPart;

/// <summary><c>${ew.segment}</c>. The entity's members do not count when parts are compared, since a mapper's code does not depend on them.</summary>
internal sealed record SegmentPart(string Method, string Wrapper, MapName? Map, RowFacts? Entity = null) : SqlPart
{
    public bool Equals(SegmentPart? other) =>
        base.Equals(other) && (Method, Wrapper, Map, Entity?.Table) == (other.Method, other.Wrapper, other.Map, other.Entity?.Table);

    public override int GetHashCode() => (Method, Wrapper, Map).GetHashCode();
}

/// <summary><c>${entity.part(alias)}</c>. It compares as a <see cref="SegmentPart"/> does.</summary>
internal sealed record EntityPart(string Method, MapName Map, string? Alias, RowFacts Entity) : SqlPart
{
    public bool Equals(EntityPart? other) =>
        base.Equals(other) && (Method, Map, Alias, Entity.Table) == (other.Method, other.Map, other.Alias, other.Entity.Table);

    public override int GetHashCode() => (Method, Map, Alias).GetHashCode();
}

/// <summary><c>if</c> and <c>choose</c>. The branch without a condition is the <c>otherwise</c>.</summary>
internal sealed record ChoicePart(EquatableArray<Branch> Branches) : SqlPart;

internal sealed record Branch(string? Condition, EquatableArray<SqlPart> Body, Spot? Origin);

/// <summary><c>where</c>, <c>set</c> and <c>trim</c>; <paramref name="Call"/> opens it.</summary>
internal sealed record TrimPart(string Call, EquatableArray<SqlPart> Body, Frame Frame) : SqlPart;

internal sealed record ForEachPart(string Variables, string Arguments, EquatableArray<SqlPart> Body, Frame Frame) : SqlPart;

/// <summary>What a trim or a loop puts around a body that is not blank, and what it takes off the body's ends.</summary>
internal sealed record Frame(XmlText? Opening, XmlText? Closing, string PrefixOverrides = "", string SuffixOverrides = "");

/// <summary><c>bind</c>, as a C# declaration or assignment.</summary>
internal sealed record BindPart(string Code, string Variable) : SqlPart;
