using MapperGen.Generator.Model;

namespace MapperGen.Generator.Emit;

/// <summary>Writes the <c>UnsafeAccessor</c> declarations that reach init-only and non-public members without reflection.</summary>
internal static class AccessorEmitter
{
    /// <summary>What to call.</summary>
    public static string NameOf(Accessor accessor) =>
        accessor.TypeParameters.Length == 0 ? accessor.Name : $"{accessor.Name}Access{accessor.TypeArguments}.{accessor.Name}";

    /// <summary>The expression that stores a value in a member, through its accessor if it needs one.</summary>
    public static string Assign(string owner, string member, Accessor? accessor, string value) =>
        accessor switch
        {
            null => $"{owner}.{CSharp.Name(member)} = {value}",
            { Kind: AccessorKind.Field } => $"{NameOf(accessor)}({(accessor.OwnerIsStruct ? "ref " : "")}{owner}) = {value}",
            _ => $"{NameOf(accessor)}({(accessor.OwnerIsStruct ? "ref " : "")}{owner}, {value})",
        };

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
        var owner = $"{(accessor.OwnerIsStruct ? "ref " : "")}{accessor.Owner} owner";
        var target = accessor.Kind == AccessorKind.Constructor ? "" : $", Name = {CSharp.Text(accessor.Target)}";
        code.Line($"[UnsafeAccessor(UnsafeAccessorKind.{accessor.Kind}{target})]")
            .Line(
                $"{visibility} static extern "
                    + accessor.Kind switch
                    {
                        AccessorKind.Constructor =>
                            $"{accessor.Owner} {accessor.Name}({string.Join(", ", accessor.ValueTypes.Select((type, index) => $"{type} argument{index + 1}"))});",
                        AccessorKind.Field => $"ref {accessor.ValueTypes[0]} {accessor.Name}({owner});",
                        _ => $"void {accessor.Name}({owner}, {accessor.ValueTypes[0]} value);",
                    }
            );
    }
}
