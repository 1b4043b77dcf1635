namespace MapperGen.Querying;

/// <summary>Has tools/MapperGen.Overloads give each fluent method of this part of the class a form with a leading <c>bool</c>.</summary>
/// <param name="whenSkipped">The C# expression that such a form returns when its condition is false.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
[System.Diagnostics.Conditional("NEVER_EMITTED")]
internal sealed class LeadingConditionAttribute(string whenSkipped) : Attribute
{
    public string WhenSkipped => whenSkipped;
}

/// <summary>What the compiler says when a lambda fits only the twin that takes the entity itself.</summary>
internal static class EntityTwin
{
    public const string Message =
        "This lambda has no SQL form. Use mapped columns and their own operators, such as u.Id.In(ids) or u.Name == null (see Wrappers in the manual), and mark a type that has no mapper [TableName] or [Projection].";
}
