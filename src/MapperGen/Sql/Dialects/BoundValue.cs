namespace MapperGen.Sql;

/// <summary>One of a statement's values, as a dialect sees it.</summary>
/// <param name="Index">Its position among them.</param>
/// <param name="Kind">Its type.</param>
/// <param name="Role">What it stands beside.</param>
/// <param name="Placeholder">Its usual spelling.</param>
internal readonly record struct BoundValue(int Index, ValueKind Kind, ValueRole Role, string Placeholder);
