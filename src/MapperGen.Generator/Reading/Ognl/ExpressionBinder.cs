using System.Globalization;
using MapperGen.Generator.Model;
using MapperGen.Sql.Syntax;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>
/// Turns OGNL into typed C#. Where a type is known only at run time, the code calls the runtime's <c>Ognl</c>, which switches on it.
/// </summary>
/// <param name="arguments">What names mean.</param>
/// <param name="members">What steps mean.</param>
/// <param name="writer">The variable that holds the statement's writer.</param>
/// <param name="noteBlankComparison">Told where a value that is no text is compared with empty text.</param>
internal sealed class ExpressionBinder(Arguments arguments, MemberBinder members, string writer, Action<int> noteBlankComparison)
{
    private KnownTypes Types => members.Types;

    public Value Bind(string text) => Bind(OgnlParser.Parse(text));

    public string BindTest(string text) => Truth(Bind(text), isOperand: false).Code;

    /// <summary>The operand's code, in brackets unless its own operator is the same or a comparison.</summary>
    private static string Beside(Value operand, string symbol) =>
        operand.Operator == symbol || operand.Operator is "==" or "<" ? operand.Code : operand.Operand;

    private Value Bind(Node node) =>
        node switch
        {
            Constant constant => Literal(constant.Value),
            Step step => BindStep(step),
            _ => Operate((Operation)node),
        };

    private Value BindStep(Step step)
    {
        if (step is { Owner: null, Name: "_databaseId" })
        {
            return new Value(writer + ".DatabaseId", Types.Text);
        }

        if (step is { Owner: null, Arguments: null })
        {
            return arguments.Find(step.Name) ?? throw Unknown(step);
        }

        // With several arguments, _parameter is the map of them.
        if (step.Owner is Step { Owner: null, Name: "_parameter" } && arguments.Lone is not { IsRenamed: false })
        {
            if (step.Arguments is null)
            {
                return BindStep(step with { Owner = null });
            }

            if (step is { Name: "containsKey", Arguments: [Constant { Value: string name }] })
            {
                return Known(arguments.Named(name) is not null);
            }
        }

        // A call without an owner is one on the argument.
        var owner = Bind(step.Owner ?? new Step(step.Offset, null, "_parameter"));
        return members.Step(owner, step, step.Arguments?.Select(Bind).ToArray());
    }

    private ExpressionException Unknown(Step step)
    {
        var cause = $"'{step.Name}' is no parameter";
        List<string> choices = [.. arguments.Locals.Select(local => local.Name), .. arguments.All.Select(argument => argument.Name)];
        if (arguments.Lone is { } lone && !members.IsSingleValue(lone.Type))
        {
            var owner = lone.Type.WithoutNull();
            cause += $", and no property of {owner.Display()}";
            choices.AddRange(members.NamesOf(owner));
        }

        return new(step.Offset, $"{cause}; {arguments.Choices}", isUnknownName: true) { Choices = choices };
    }

    private Value Literal(object? value)
    {
        var literal = value switch
        {
            null => new Value("null", null),
            bool flag => Known(flag),
            decimal number => Number(number),
            _ => new Value(CSharp.Text((string)value), Types.Text),
        };
        return literal with { Constant = value };
    }

    private Value Number(decimal number)
    {
        var text = number.ToString(CultureInfo.InvariantCulture);
        var isInt = int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out _);
        var value = isInt ? new Value(text, Types.Int) : new Value(text + "m", Types.Of(SpecialType.System_Decimal));
        return number < 0 ? value with { Operator = "-" } : value;
    }

    /// <summary>A condition whose outermost operator is <paramref name="symbol"/>; null for one that never needs brackets.</summary>
    private Value Test(string code, string? symbol = null) => new(code, Types.Flag) { Operator = symbol };

    /// <summary>A condition whose result is known at build time.</summary>
    private Value Known(bool holds) => Test(holds ? "true" : "false");

    private Value Operate(Operation node)
    {
        var operands = Array.ConvertAll(node.Operands, Bind);
        return (node.Operator, operands) switch
        {
            ("&&" or "||", _) => Logical(node.Operator, operands),
            ("!", [var only]) => Test("!" + Truth(only, isOperand: true).Operand),

            // Equality looks for a literal on its right.
            ("==" or "!=", [var left, var right]) when left.Constant is not null || left.Type is null => Equality(right, left, node),
            ("==" or "!=", [var left, var right]) => Equality(left, right, node),
            ("<" or "<=" or ">" or ">=", [var left, var right]) => Comparison(node.Operator, left, right),
            ("in", [var part, var whole]) => Test($"Ognl.Contains({whole.Code}, {part.Code})"),
            ("{}", _) => ListOf(operands),
            ("[]", [var owner, var index]) => members.Index(owner, index, node.Offset),
            ("?", [var test, var then, var otherwise]) => Choice(Truth(test, isOperand: true), then, otherwise),
            _ => Arithmetic(node, operands[0], operands[1]),
        };
    }

    private Value Logical(string symbol, Value[] operands)
    {
        var conditions = operands.Select(operand => Beside(Truth(operand, isOperand: true), symbol));
        return Test(string.Join($" {symbol} ", conditions), symbol);
    }

    private Value Comparison(string symbol, Value left, Value right) =>
        AreLikeNumbers(left, right)
            ? Test($"{OrZero(left)} {symbol} {OrZero(right)}", "<")
            : Test($"Ognl.Compare({left.Code}, {right.Code}) {symbol} 0", "<");

    private Value ListOf(Value[] items)
    {
        var codes = string.Join(", ", items.Select(item => item.Code));
        return new Value($"new object?[] {{ {codes} }}", Types.ArrayOf(Types.Untyped)) { Operator = "new" };
    }

    /// <summary>
    /// Any value as a condition. OGNL judges the text in an operand, while MyBatis asks of a whole test only that it is not null.
    /// </summary>
    private Value Truth(Value value, bool isOperand)
    {
        if (value.Type is null)
        {
            return Literal(false);
        }

        if (value.IsFlag)
        {
            return value.MayBeNull ? Test($"{value.Operand} == true", "==") : value;
        }

        if (value.IsNumber)
        {
            return Test($"{OrZero(value)} != 0", "==");
        }

        if (value.IsUntyped || (value.IsText && isOperand))
        {
            return Test(isOperand ? $"Ognl.IsTrue({value.Code}, isOperand: true)" : $"Ognl.IsTrue({value.Code})");
        }

        return IsNull(value, negated: true);
    }

    private Value IsNull(Value value, bool negated)
    {
        if (value.Type is null)
        {
            return Known(!negated);
        }

        var isNeverNull = (value.Type.IsValueType && !value.MayBeNull) || value.Constant is not null;
        if (isNeverNull)
        {
            return Known(negated);
        }

        return Test(negated ? $"{value.Operand} is not null" : $"{value.Operand} is null", "==");
    }

    private static string OrZero(Value number) => number.MayBeNull ? $"({number.Code} ?? 0)" : number.Operand;

    // C# has no operator for a decimal beside a double, or a ulong beside a signed number, and warns of a literal that a small type cannot
    // hold.
    private static bool AreLikeNumbers(Value left, Value right) =>
        left.IsNumber && right.IsNumber && (left.Bare.SameAs(right.Bare) || (IsPlain(left) && IsPlain(right)));

    private static bool IsPlain(Value number) =>
        number.Bare!.SpecialType is SpecialType.System_Int32 or SpecialType.System_Int64 or SpecialType.System_Decimal;

    private Value Equality(Value left, Value right, Operation node)
    {
        var negated = node.Operator == "!=";
        if (right.Type is null || left.Type is null)
        {
            return IsNull(right.Type is null ? left : right, negated);
        }

        if (right.Constant is string text && !left.IsText && !left.IsUntyped && left.Bare!.SpecialType != SpecialType.System_Char)
        {
            if (text.Length == 0)
            {
                // In MyBatis, 0 and false equal '', which silently drops their condition. Here they do not, and the author is told.
                if (left.IsNumber || left.IsFlag)
                {
                    noteBlankComparison(node.Offset);
                }

                return Known(negated);
            }

            right = ParseLike(left, text, node.Offset);
        }

        var areAlike =
            AreLikeNumbers(left, right)
            || (left.Bare.SameAs(right.Bare) && (left.IsText || left.IsFlag || left.Bare!.TypeKind == TypeKind.Enum));
        if (areAlike)
        {
            return Test($"{left.Operand} {node.Operator} {right.Operand}", "==");
        }

        var call = $"Ognl.Equal({left.Code}, {right.Code})";
        return Test(negated ? "!" + call : call);
    }

    /// <summary>A text literal as a constant of the type of the value that it is compared with.</summary>
    private Value ParseLike(Value other, string text, int offset)
    {
        var type = other.Bare!;
        if (type.TypeKind == TypeKind.Enum)
        {
            var fields = type.GetMembers().OfType<IFieldSymbol>();
            if (fields.FirstOrDefault(field => field.HasConstantValue && NameComparer.Instance.Equals(field.Name, text)) is { } member)
            {
                return new Value($"{type.Code()}.{CSharp.Name(member.Name)}", type);
            }
        }

        if (other.IsNumber && decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            return Literal(number);
        }

        if (other.IsFlag && bool.TryParse(text, out var flag))
        {
            return Literal(flag);
        }

        throw new ExpressionException(
            offset,
            $"a {type.Display()} never equals the text '{text}'. Compare it with a value of its own type"
        );
    }

    private Value Choice(Value test, Value then, Value otherwise)
    {
        var shared = SharedType(then, otherwise);
        var type = shared is null ? Types.Untyped : Types.OrNull(shared, then.MayBeNull || otherwise.MayBeNull);

        // A cast on one branch is enough for C# to find the type of both.
        var needsCast = !then.Type.SameAs(type) || !then.Type.SameAs(otherwise.Type);
        var first = needsCast ? $"({type.NullableCode()})({then.Code})" : then.Operand;
        return new Value($"{test.Operand} ? {first} : {otherwise.Operand}", type) { Operator = "?" };
    }

    private static ITypeSymbol? SharedType(Value first, Value second)
    {
        if (first.Type is null)
        {
            return second.Type;
        }

        return second.Type is null || first.Bare.SameAs(second.Bare) ? first.Type : null;
    }

    private Value Concatenation(Value left, Value right) =>
        left is { IsText: true, MayBeNull: false } && right is { IsText: true, MayBeNull: false }
            ? new Value($"{Beside(left, "+")} + {right.Operand}", Types.Text) { Operator = "+" }
            : new Value($"Ognl.Concat({left.Code}, {right.Code})", Types.Text);

    private Value Arithmetic(Operation node, Value left, Value right)
    {
        if (node.Operator == "+" && (left.IsText || right.IsText))
        {
            return Concatenation(left, right);
        }

        var divides = node.Operator is "/" or "%";
        var mayBeNumbers = (left.IsNumber || left.IsUntyped) && (right.IsNumber || right.IsUntyped);
        if (!mayBeNumbers || (divides && right.Constant is 0m))
        {
            var proviso = divides ? ", the second not zero" : "";
            throw new ExpressionException(node.Offset, $"{node.Operator} needs two numbers{proviso}");
        }

        // Two literals go the long way, because C# refuses a constant that overflows.
        if (AreLikeNumbers(left, right) && IsPlain(left) && (left.Constant is null || right.Constant is null))
        {
            var wider = (SpecialType)Math.Max((int)left.Bare!.SpecialType, (int)right.Bare!.SpecialType);
            return new Value($"{OrZero(left)} {node.Operator} {OrZero(right)}", Types.Of(wider)) { Operator = "*" };
        }

        if (node.Operator == "+" && (left.IsUntyped || right.IsUntyped))
        {
            return new Value($"Ognl.Add({left.Code}, {right.Code})", Types.Untyped);
        }

        var code = $"Ognl.Number({left.Code}) {node.Operator} Ognl.Number({right.Code})";
        return left.Bare!.IsInteger() && right.Bare!.IsInteger()
            ? new Value($"(long)({code})", Types.Of(SpecialType.System_Int64)) { Operator = "cast" }
            : new Value(code, Types.Of(SpecialType.System_Decimal)) { Operator = "*" };
    }
}
