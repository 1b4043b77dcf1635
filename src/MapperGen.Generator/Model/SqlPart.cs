namespace MapperGen.Generator.Model;

/// <summary>A piece of a hand-written statement. Each becomes one call on the runtime's <c>SqlWriter</c>.</summary>
internal abstract record SqlPart;

internal sealed record TextPart(string Text) : SqlPart;

/// <summary><c>#{...}</c>. Without a <paramref name="Value"/>, the type is known only at run time.</summary>
internal sealed record BoundPart(string Expression, ValueModel? Value) : SqlPart;

/// <summary><c>in #{...}</c></summary>
internal sealed record ListPart(string Expression, ValueModel Item) : SqlPart;

/// <summary><c>${x}</c>, which <paramref name="Method"/> checks. Orders are checked against the result's members.</summary>
internal sealed record SplicedPart(string Method, string Expression, bool NeedsResult = false) : SqlPart;

/// <summary><c>${ew.segment}</c></summary>
internal sealed record SegmentPart(string Method, string Wrapper, MapName? Map) : SqlPart;

/// <summary><c>${entity.part(alias)}</c></summary>
internal sealed record EntityPart(string Method, MapName Map, string? Alias) : SqlPart;
