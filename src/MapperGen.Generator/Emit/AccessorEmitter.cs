using MapperGen.Generator.Model;

namespace MapperGen.Generator.Emit;

/// <summary>Writes the <c>UnsafeAccessor</c> declarations that reach init-only and non-public members without reflection.</summary>
internal static class AccessorEmitter
{
    /// <summary>What to call.</summary>
    public static string NameOf(Accessor accessor) =>
        accessor.TypeParameters.Length == 0 ? accessor.Name : $"{accessor.Name}Access{accessor.TypeArguments}.{accessor.Name}";

    /// <summary>The expression that stores a value in a member, through its accessor if it needs one.</summary>
    public static string Assign(string owner, string member, Accessor? accessor, string value)
    {
        if (accessor is null)
        {
            return $"{owner}.{CSharp.Name(member)} = {value}";
        }

        var argument = accessor.OwnerIsStruct ? "ref " + owner : owner;
        return accessor.Kind == AccessorKind.Field
            ? $"{NameOf(accessor)}({argument}) = {value}"
            : $"{NameOf(accessor)}({argument}, {value})";
    }

    public static void Declare(Accessor accessor, CodeWriter code)
    {
        if (accessor.TypeParameters.Length == 0)
        {
            DeclareMethod(accessor, "private", code);
        }
        else
        {
            code.Block($"private static class {accessor.Name}Access{accessor.TypeParameters}{accessor.Constraints}", () =>
                DeclareMethod(accessor, "public", code)
            );
        }
    }

    private static void DeclareMethod(Accessor accessor, string visibility, CodeWriter code)
    {
        var target = accessor.Kind == AccessorKind.Constructor ? "" : $", Name = {CSharp.Text(accessor.Target)}";
        code.Line($"[UnsafeAccessor(UnsafeAccessorKind.{accessor.Kind}{target})]");
        code.Line($"{visibility} static extern {Signature(accessor)};");
    }

    private static string Signature(Accessor accessor)
    {
        if (accessor.Kind == AccessorKind.Constructor)
        {
            var parameters = accessor.ValueTypes.Select((type, index) => $"{type} argument{index + 1}");
            return $"{accessor.Owner} {accessor.Name}({string.Join(", ", parameters)})";
        }

        var owner = accessor.OwnerIsStruct ? $"ref {accessor.Owner} owner" : $"{accessor.Owner} owner";
        return accessor.Kind == AccessorKind.Field
            ? $"ref {accessor.ValueTypes[0]} {accessor.Name}({owner})"
            : $"void {accessor.Name}({owner}, {accessor.ValueTypes[0]} value)";
    }
}
