namespace MapperGen;

/// <summary>What a context lends to its mappers.</summary>
internal sealed record ContextServices(Executor Executor, EntityRules Rules, PageLimits Paging);
