namespace MapperGen.Sql;

/// <summary>What a provider works out from a text once, and keeps with its <see cref="CommandShape"/>.</summary>
internal abstract class ProviderNotes;
