namespace MapperGen.Sql;

/// <summary>A value whose place in the text is being spelled.</summary>
/// <param name="Index">Its place among the statement's values.</param>
/// <param name="Offset">Where its mark stands in the marked text.</param>
/// <param name="Kind">What it holds.</param>
/// <param name="Role">What it stands beside.</param>
/// <param name="Placeholder">The dialect's plain spelling of it.</param>
internal readonly record struct BoundValue(int Index, int Offset, ValueKind Kind, ValueRole Role, string Placeholder);

/// <summary>The text that replaces the marked text from <paramref name="Start"/> to the end of a value's mark.</summary>
internal readonly record struct Respelling(int Start, string Text);
