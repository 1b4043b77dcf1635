using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>
/// Finds the C# for a step of a path: a property, a dictionary's entry, or one of Java's usual methods. Every step is null-safe.
/// </summary>
internal sealed class MemberBinder(MapperScope scope)
{
    public KnownTypes Types { get; } = new(scope.Project.Compilation);

    public bool IsSingleValue(ITypeSymbol type) =>
        type.SpecialType == SpecialType.System_Object
        || type.Is("MapperGen.RawSql")
        || type.Is("MapperGen.SqlName")
        || scope.Codecs.For(type, name: "") is not null;

    public IEnumerable<string> NamesOf(ITypeSymbol type) => scope.MemberNames(type);

    /// <summary>Java's <c>valid</c> is C#'s <c>Valid</c> or <c>IsValid</c>.</summary>
    public Value? Property(Value owner, string name)
    {
        if (owner.Bare is not { } type || scope.MemberOf(type, name) is not { } member)
        {
            return null;
        }

        return new Value(owner.Dot + CSharp.Name(member.Name), Types.OrNull(member.Type, owner.MayBeNull))
        {
            Name = member.Name,
            Source = (member, owner),
        };
    }

    public Value Entry(Value map, string key) => Entry(map, new Value(CSharp.Text(key), Types.Text), 0) with { Name = key };

    public Value Step(Value owner, Step step, Value[]? arguments)
    {
        if (owner.Type is null)
        {
            return owner;
        }

        if (arguments is not null)
        {
            return Call(owner, step, arguments) ?? throw Missing($"method '{step.Name}' that takes these arguments", choices: []);
        }

        return Read(owner, step.Name) ?? throw Missing($"property '{step.Name}'", NamesOf(owner.Bare!));

        ExpressionException Missing(string member, IEnumerable<string> choices) =>
            new(step.Offset, $"{owner.Bare!.Display()} has no public {member}", isUnknownName: true) { Choices = choices };
    }

    public Value Index(Value owner, Value index, int offset)
    {
        if (owner.Type is null)
        {
            return owner;
        }

        if (owner.IsUntyped)
        {
            return new Value($"Ognl.Step({owner.Code}, {index.Code})", Types.Untyped);
        }

        if (owner.Type.EntryTypes() is not null)
        {
            return Entry(owner, index, offset);
        }

        if (owner.Type.ItemType() is { } item && index.Type?.SpecialType == SpecialType.System_Int32)
        {
            // The cast makes an index out of range give null, not a struct's default.
            var nullable = Types.OrNull(item);
            return new Value($"{owner.Dot}Cast<{nullable.NullableCode()}>().ElementAtOrDefault({index.Code})", nullable);
        }

        if (index.Constant is string name && Property(owner, name) is { } property)
        {
            return property;
        }

        throw new ExpressionException(
            offset,
            $"a {owner.Type.Display()} cannot be indexed in this way. Index a list by an int, or a dictionary by its key"
        );
    }

    private Value Entry(Value map, Value key, int offset)
    {
        var (keyType, valueType) = map.Type!.EntryTypes()!.Value;
        if (!Converts(key, keyType))
        {
            throw new ExpressionException(
                offset,
                $"the dictionary's keys are of type {keyType.Display()}. Index it with one of those",
                isUnknownName: true
            );
        }

        var getter = valueType.IsValueType && !valueType.MayBeNull() ? "GetNullable" : "Get";
        return new Value($"Ognl.{getter}({map.Code}, {key.Code})", Types.OrNull(valueType));
    }

    private bool Converts(Value value, ITypeSymbol type) =>
        value.Type is not null && scope.Project.Compilation.HasImplicitConversion(value.Type, type);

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

        if (owner.Type!.EntryTypes() is null)
        {
            return Property(owner, name) ?? OfCollection(owner, name);
        }

        // A Java map has a size but no length, so that name is a key.
        var ofMap = name == "length" ? null : OfCollection(owner, name);
        return ofMap ?? Entry(owner, name);
    }

    private Value? OfCollection(Value owner, string name)
    {
        var isMap = owner.Type!.EntryTypes() is not null;
        if (!owner.IsText && !owner.IsUntyped && owner.Type is not IArrayTypeSymbol && owner.Type!.ItemType() is null)
        {
            return null;
        }

        var size = SizeOf(owner);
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

    private Value SizeOf(Value owner)
    {
        if (owner.Type is IArrayTypeSymbol)
        {
            return new Value(owner.Dot + "Length", Types.OrNull(Types.Int, owner.MayBeNull));
        }

        return Property(owner, "Count") ?? Property(owner, "Length") ?? new Value($"Ognl.Size({owner.Code})", Types.OrNull(Types.Int));
    }

    private Value? Call(Value owner, Step step, Value[] arguments)
    {
        var mayBeText = owner.IsText || owner.IsUntyped;
        return (step.Name, arguments) switch
        {
            ("toString", []) => AsText(owner),
            ("name", []) when owner.Bare!.TypeKind == TypeKind.Enum => AsText(owner),
            ("equals", [var other]) => Test($"Ognl.Equal({owner.Code}, {other.Code})"),
            ("containsKey", [var key]) when OfCollection(owner, "keys") is { } keys => Contains(keys, key),
            ("contains", [var part]) when mayBeText || owner.Type!.ItemType() is not null => Contains(owner, part),
            ("get", [var key]) => Index(owner, key, step.Offset),
            (var name, []) when (OfCollection(owner, name) ?? Getter(owner, name)) is { } property => property,
            _ when mayBeText => OfText(owner.IsText ? owner : AsText(owner), step.Name, arguments),
            _ => Method(owner, step.Name, arguments),
        };
    }

    private Value Test(string code) => new(code, Types.Flag);

    private Value Contains(Value whole, Value part) => Test($"Ognl.Contains({whole.Code}, {part.Code})");

    private Value AsText(Value value) => new($"Ognl.Text({value.Code})", Types.OrNull(Types.Text));

    /// <summary>The property that Java's <c>name()</c>, <c>getName()</c> or <c>isName()</c> stands for.</summary>
    private Value? Getter(Value owner, string name)
    {
        Value? After(string prefix) =>
            name.StartsWith(prefix, StringComparison.Ordinal) ? Property(owner, name.Substring(prefix.Length)) : null;

        return owner.IsUntyped ? null : Property(owner, name) ?? After("get") ?? After("is");
    }

    /// <summary>The methods of Java's <c>String</c>.</summary>
    private Value? OfText(Value text, string name, Value[] arguments)
    {
        const string Ordinal = "global::System.StringComparison.Ordinal";
        static bool IsInt(Value value) => value.Type?.SpecialType == SpecialType.System_Int32;
        static bool IsString(Value value) => value is { IsText: true, MayBeNull: false };
        static string AsString(Value value) => IsString(value) ? value.Code : $"Ognl.Concat({value.Code}, \"\")";
        Value Invoke(string call, ITypeSymbol type) => new(text.Dot + call, Types.OrNull(type, text.MayBeNull));

        return (name, arguments) switch
        {
            ("trim", []) => Invoke("Trim()", Types.Text),
            ("toUpperCase", []) => Invoke("ToUpperInvariant()", Types.Text),
            ("toLowerCase", []) => Invoke("ToLowerInvariant()", Types.Text),
            ("isBlank", []) => Invoke("All(char.IsWhiteSpace)", Types.Flag),
            ("startsWith", [var part]) => Invoke($"StartsWith({AsString(part)}, {Ordinal})", Types.Flag),
            ("endsWith", [var part]) => Invoke($"EndsWith({AsString(part)}, {Ordinal})", Types.Flag),
            ("equalsIgnoreCase", [var other]) => Invoke($"Equals({AsString(other)}, {Ordinal}IgnoreCase)", Types.Flag),
            ("indexOf", [var part]) => Invoke($"IndexOf({AsString(part)}, {Ordinal})", Types.Int),
            ("substring", [var start]) when IsInt(start) => Invoke($"Substring({start.Code})", Types.Text),
            ("substring", [var start, var end]) when IsInt(start) && IsInt(end) => Invoke(
                $"Substring({start.Code}, {end.Operand} - {start.Operand})",
                Types.Text
            ),
            ("replace", [var from, var to]) when IsString(from) && IsString(to) => Invoke($"Replace({from.Code}, {to.Code})", Types.Text),
            ("split", [var separator]) => new Value(
                $"Ognl.Split({text.Code}, {AsString(separator)})",
                Types.OrNull(Types.ArrayOf(Types.Text))
            ),
            _ => null,
        };
    }

    /// <summary>One of the owner's own methods.</summary>
    private Value? Method(Value owner, string name, Value[] arguments)
    {
        var method = owner
            .Bare!.AndBases()
            .SelectMany(level => level.GetMembers())
            .OfType<IMethodSymbol>()
            .Where(candidate => string.Equals(candidate.Name, name, StringComparison.OrdinalIgnoreCase))
            .FirstOrDefault(candidate => IsCallable(candidate) && Accepts(candidate, arguments));
        if (method is null)
        {
            return null;
        }

        var codes = string.Join(", ", arguments.Select(argument => argument.Code));
        return new Value($"{owner.Dot}{CSharp.Name(method.Name)}({codes})", Types.OrNull(method.ReturnType, owner.MayBeNull));
    }

    private static bool IsCallable(IMethodSymbol method) =>
        method is { MethodKind: MethodKind.Ordinary, DeclaredAccessibility: Accessibility.Public, IsStatic: false, IsGenericMethod: false }
        && method is { ReturnsVoid: false, ReturnType.IsRefLikeType: false };

    private bool Accepts(IMethodSymbol method, Value[] arguments) =>
        method.Parameters.Length == arguments.Length
        && method.Parameters.All(parameter => parameter.RefKind == RefKind.None && Converts(arguments[parameter.Ordinal], parameter.Type));
}
