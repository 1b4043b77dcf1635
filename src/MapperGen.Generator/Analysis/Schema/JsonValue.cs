namespace MapperGen.Generator.Analysis.Schema;

/// <summary>A piece of JSON and where it starts. It is a string, a bool, a number, a list, an object's properties, or null.</summary>
internal sealed record JsonValue(object? Content, int Offset)
{
    public string AsText(string what) => Content as string ?? throw Wrong(what, "text in quotes");

    public bool AsFlag(string what) => Content as bool? ?? throw Wrong(what, "true or false");

    public List<JsonValue> AsList(string what) => Content as List<JsonValue> ?? throw Wrong(what, "a list in [ ]");

    /// <summary>The property of an object; null if it is absent or null.</summary>
    public JsonValue? Optional(string name) => Properties.TryGetValue(name, out var value) && value.Content is not null ? value : null;

    public JsonValue Required(string name) => Optional(name) ?? throw new SchemaFormatException($"\"{name}\" is missing", Offset);

    /// <summary>A misspelt property would otherwise read as its default.</summary>
    public void AllowOnly(params string[] names)
    {
        if (Properties.Keys.FirstOrDefault(name => !names.Contains(name)) is { } unknown)
        {
            var message = $"\"{unknown}\" has no meaning here; the properties are {string.Join(", ", names)}";
            throw new SchemaFormatException(message, Properties[unknown].Offset);
        }
    }

    private Dictionary<string, JsonValue> Properties =>
        Content as Dictionary<string, JsonValue> ?? throw new SchemaFormatException("an object in { } is expected", Offset);

    private SchemaFormatException Wrong(string what, string expected) => new($"\"{what}\" must be {expected}", Offset);
}
