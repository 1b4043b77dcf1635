using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Finds the C# for a step of a path: a property, a dictionary's entry, or one of Java's usual methods. Every step is null-safe.</summary>
internal sealed class MemberBinder(MapperScope scope)
{
    public KnownTypes Types { get; } = new(scope.Project.Compilation);

    public bool IsSingleValue(ITypeSymbol type) =>
        type.SpecialType == SpecialType.System_Object
        || type.Is("MapperGen.RawSql")
        || type.Is("MapperGen.SqlName")
        || scope.ValueOf(type, name: "") is not null;

    public IEnumerable<string> NamesOf(ITypeSymbol type) => scope.MemberNames(type);

    /// <summary>Java's <c>valid</c> is C#'s <c>Valid</c> or <c>IsValid</c>.</summary>
    public Value? Property(Value owner, string name) =>
        owner.Bare is { } type && scope.MemberOf(type, name) is { } member
            ? new Value(owner.Dot + CSharp.Name(member.Name), Types.OrNull(member.Type, owner.MayBeNull))
            {
                Name = member.Name,
                Source = (member, owner),
            }
            : null;

    public Value Entry(Value map, string key) => Entry(map, new Value(CSharp.Text(key), Types.Text), 0) with { Name = key };

    public Value Step(Value owner, Step step, Value[]? arguments)
    {
        if (owner.Type is null)
        {
            return owner;
        }

        var found = arguments is null ? Read(owner, step.Name) : Call(owner, step, arguments);
        return found
            ?? throw new ExpressionException(
                step.Offset,
                $"{owner.Bare!.Display()} has no public {(arguments is null ? "property" : "method")} '{step.Name}'{(arguments is null ? "" : " that takes these arguments")}",
                isUnknownName: true
            )
            {
                Choices = arguments is null ? NamesOf(owner.Bare!) : [],
            };
    }

    public Value Index(Value owner, Value index, int offset) =>
        owner.Type is null ? owner
        : owner.IsUntyped ? new Value($"Ognl.Step({owner.Code}, {index.Code})", Types.Untyped)
        : owner.Type.EntryTypes() is not null ? Entry(owner, index, offset)
        : owner.Type.ItemType() is { } item && index.Type?.SpecialType == SpecialType.System_Int32
            ? new Value($"{owner.Dot}Cast<{Types.OrNull(item).NullableCode()}>().ElementAtOrDefault({index.Code})", Types.OrNull(item))
        : index.Constant is string name && Property(owner, name) is { } property ? property
        : throw new ExpressionException(
            offset,
            $"a {owner.Type.Display()} cannot be indexed in this way. Index a list by an int, or a dictionary by its key"
        );

    private Value Entry(Value map, Value key, int offset)
    {
        var (keyType, valueType) = map.Type!.EntryTypes()!.Value;
        var isPlainStruct = valueType.IsValueType && !valueType.MayBeNull();
        return key.Type is not null && scope.Project.Compilation.HasImplicitConversion(key.Type, keyType)
            ? new Value($"Ognl.{(isPlainStruct ? "GetNullable" : "Get")}({map.Code}, {key.Code})", Types.OrNull(valueType))
            : throw new ExpressionException(
                offset,
                $"the dictionary's keys are of type {keyType.Display()}. Index it with one of those",
                isUnknownName: true
            );
    }

    private Value? Read(Value owner, string name)
    {
        if (owner.IsUntyped)
        {
            return new Value($"Ognl.Step({owner.Code}, {CSharp.Text(name)})", Types.Untyped) { Name = name };
        }

        if (owner.Type!.WrappedType() is not null && SegmentKinds.Names.Contains(name))
        {
            return new Value($"Ognl.Segment({owner.Code}, {CSharp.Text(name)})", Types.OrNull(Types.Text));
        }

        return owner.Type!.EntryTypes() is not null
            ? (name == "length" ? null : OfCollection(owner, name)) ?? Entry(owner, name)
            : Property(owner, name) ?? OfCollection(owner, name);
    }

    private Value? OfCollection(Value owner, string name)
    {
        var isMap = owner.Type!.EntryTypes() is not null;
        if (!owner.IsText && !owner.IsUntyped && owner.Type is not IArrayTypeSymbol && owner.Type!.ItemType() is null)
        {
            return null;
        }

        var size = (owner.Type is IArrayTypeSymbol ? new Value(owner.Dot + "Length", Types.OrNull(Types.Int, owner.MayBeNull)) : null)
            ?? Property(owner, "Count")
            ?? Property(owner, "Length")
            ?? new Value($"Ognl.Size({owner.Code})", Types.OrNull(Types.Int));
        return name switch
        {
            "size" or "length" => size with { Source = null },
            "isEmpty" or "empty" => new Value($"{size.Code} {(size.MayBeNull ? "is null or" : "==")} 0", Types.Flag) { Operator = "==" },
            "keys" or "keySet" when isMap => Property(owner, "Keys"),
            "values" when isMap => Property(owner, "Values"),
            "entrySet" when isMap => owner,
            _ => null,
        };
    }

    private Value? Call(Value owner, Step step, Value[] arguments) =>
        (step.Name, arguments) switch
        {
            ("toString" or "name", []) when step.Name == "toString" || owner.Bare!.TypeKind == TypeKind.Enum => new Value(
                $"Ognl.Text({owner.Code})",
                Types.OrNull(Types.Text)
            ),
            ("equals", [var other]) => Test($"Ognl.Equal({owner.Code}, {other.Code})"),
            ("containsKey", [var key]) when OfCollection(owner, "keys") is { } keys => Test($"Ognl.Contains({keys.Code}, {key.Code})"),
            ("contains", [var part]) when owner.IsText || owner.IsUntyped || owner.Type!.ItemType() is not null => Test(
                $"Ognl.Contains({owner.Code}, {part.Code})"
            ),
            ("get", [var key]) => Index(owner, key, step.Offset),
            (var name, []) when (OfCollection(owner, name) ?? Getter(owner, name)) is { } property => property,
            _ when owner.IsText || owner.IsUntyped => OfText(
                owner.IsText ? owner : new Value($"Ognl.Text({owner.Code})", Types.OrNull(Types.Text)),
                step.Name,
                arguments
            ),
            _ => Method(owner, step.Name, arguments),
        };

    private Value Test(string code) => new(code, Types.Flag);

    private Value? Getter(Value owner, string name) =>
        owner.IsUntyped
            ? null
            : Property(owner, name)
                ?? (
                    name.StartsWith("get", StringComparison.Ordinal) ? Property(owner, name.Substring(3))
                    : name.StartsWith("is", StringComparison.Ordinal) ? Property(owner, name.Substring(2))
                    : null
                );

    private Value? OfText(Value text, string name, Value[] arguments)
    {
        const string Ordinal = "global::System.StringComparison.Ordinal";
        var other = arguments is [var only]
            ? (only is { IsText: true, MayBeNull: false } ? only.Code : $"Ognl.Concat({only.Code}, \"\")")
            : null;
        var areInts = arguments.All(argument => argument.Type?.SpecialType == SpecialType.System_Int32);
        (string Call, ITypeSymbol Type)? found = (name, arguments.Length) switch
        {
            ("trim", 0) => ("Trim()", Types.Text),
            ("toUpperCase", 0) => ("ToUpperInvariant()", Types.Text),
            ("toLowerCase", 0) => ("ToLowerInvariant()", Types.Text),
            ("isBlank", 0) => ("All(char.IsWhiteSpace)", Types.Flag),
            ("startsWith" or "endsWith", 1) => ($"{(name == "startsWith" ? "StartsWith" : "EndsWith")}({other}, {Ordinal})", Types.Flag),
            ("equalsIgnoreCase", 1) => ($"Equals({other}, {Ordinal}IgnoreCase)", Types.Flag),
            ("indexOf", 1) => ($"IndexOf({other}, {Ordinal})", Types.Int),
            ("substring", 1) when areInts => ($"Substring({arguments[0].Code})", Types.Text),
            ("substring", 2) when areInts => (
                $"Substring({arguments[0].Code}, {arguments[1].Operand} - {arguments[0].Operand})",
                Types.Text
            ),
            ("replace", 2) when arguments.All(argument => argument is { IsText: true, MayBeNull: false }) => (
                $"Replace({arguments[0].Code}, {arguments[1].Code})",
                Types.Text
            ),
            _ => null,
        };
        return (name, other) is ("split", not null)
                ? new Value($"Ognl.Split({text.Code}, {other})", Types.OrNull(Types.ArrayOf(Types.Text)))
            : found is var (call, type) ? new Value(text.Dot + call, Types.OrNull(type, text.MayBeNull))
            : null;
    }

    private Value? Method(Value owner, string name, Value[] arguments) =>
        owner
            .Bare!.AndBases()
            .SelectMany(level => level.GetMembers())
            .OfType<IMethodSymbol>()
            .Where(method =>
                method
                    is {
                        IsStatic: false,
                        IsGenericMethod: false,
                        ReturnsVoid: false,
                        MethodKind: MethodKind.Ordinary,
                        DeclaredAccessibility: Accessibility.Public,
                        ReturnType.IsRefLikeType: false
                    }
                && string.Equals(method.Name, name, StringComparison.OrdinalIgnoreCase)
                && method.Parameters.Length == arguments.Length
                && method
                    .Parameters.Zip(arguments, (parameter, argument) =>
                        parameter.RefKind == RefKind.None
                        && argument.Type is not null
                        && scope.Project.Compilation.HasImplicitConversion(argument.Type, parameter.Type)
                    )
                    .All(fits => fits)
            )
            .FirstOrDefault()
            is { } found
            ? new Value(
                $"{owner.Dot}{CSharp.Name(found.Name)}({string.Join(", ", arguments.Select(argument => argument.Code))})",
                Types.OrNull(found.ReturnType, owner.MayBeNull)
            )
            : null;
}
