namespace MapperGen.ZooKeeper;

/// <summary>A key and its value, from either format. Nested JSON has dotted keys.</summary>
/// <param name="Key">As written.</param>
/// <param name="Value">With escapes resolved.</param>
/// <param name="LostBackslash">Whether properties syntax consumed a backslash before a letter or digit, as in <c>.\SQLEXPRESS</c>.</param>
internal sealed record Property(string Key, string Value, bool LostBackslash = false);
