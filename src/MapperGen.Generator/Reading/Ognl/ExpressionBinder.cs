using System.Globalization;
using MapperGen.Generator.Model;
using MapperGen.Sql.Syntax;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Turns OGNL into typed C#. Where a type is known only at run time, the code calls the runtime's <c>Ognl</c>, which switches on it.</summary>
/// <param name="arguments">What names mean.</param>
/// <param name="members">What steps mean.</param>
/// <param name="writer">The variable that holds the statement's writer.</param>
/// <param name="noteBlankComparison">Told where a value that is no text is compared with empty text.</param>
internal sealed class ExpressionBinder(Arguments arguments, MemberBinder members, string writer, Action<int> noteBlankComparison)
{
    private KnownTypes Types => members.Types;

    public Value Bind(string text) => Bind(OgnlParser.Parse(text));

    public string BindTest(string text) => Truth(Bind(text), isOperand: false).Code;

    private static string Beside(Value operand, string symbol) =>
        operand.Operator == symbol || operand.Operator is "==" or "<" ? operand.Code : operand.Operand;

    private Value Bind(Node node) =>
        node switch
        {
            Constant constant => Literal(constant.Value),
            Step { Owner: null, Name: "_databaseId" } => new Value(writer + ".DatabaseId", Types.Text),

            // With several arguments, _parameter is the map of them.
            Step { Owner: Step { Owner: null, Name: "_parameter" }, Arguments: null } step
                when arguments.Lone is not { IsRenamed: false } => Bind(step with { Owner = null }),
            Step { Owner: Step { Owner: null, Name: "_parameter" }, Name: "containsKey", Arguments: [Constant { Value: string name }] }
                when arguments.Lone is not { IsRenamed: false } => Test(arguments.Named(name) is null ? "false" : "true", null),
            Step { Owner: null, Arguments: null } step => arguments.Find(step.Name) ?? throw Unknown(step),
            Step step => members.Step(
                Bind(step.Owner ?? new Step(step.Offset, null, "_parameter")),
                step,
                step.Arguments?.Select(Bind).ToArray()
            ),
            _ => Operate((Operation)node, [.. ((Operation)node).Operands.Select(Bind)]),
        };

    private ExpressionException Unknown(Step step)
    {
        var owner = arguments.Lone is { } lone && !members.IsSingleValue(lone.Type) ? lone.Type.WithoutNull() : null;
        return new(
            step.Offset,
            $"'{step.Name}' is no parameter{(owner is null ? "" : $", and no property of {owner.Display()}")}; {arguments.Choices}",
            isUnknownName: true
        )
        {
            Choices =
            [
                .. arguments.Locals.Select(local => local.Name),
                .. arguments.All.Select(argument => argument.Name),
                .. owner is null ? [] : members.NamesOf(owner),
            ],
        };
    }

    private Value Literal(object? value) =>
        (
            value switch
            {
                null => new Value("null", null),
                bool flag => new Value(flag ? "true" : "false", Types.Flag),
                decimal number when number.ToString(CultureInfo.InvariantCulture) is var text => int.TryParse(
                    text,
                    NumberStyles.AllowLeadingSign,
                    CultureInfo.InvariantCulture,
                    out _
                )
                    ? new Value(text, Types.Int) { Operator = number < 0 ? "-" : null }
                    : new Value(text + "m", Types.Of(SpecialType.System_Decimal)) { Operator = number < 0 ? "-" : null },
                _ => new Value(CSharp.Text((string)value), Types.Text),
            }
        ) with
        {
            Constant = value,
        };

    private Value Test(string code, string? symbol = "==") => new(code, Types.Flag) { Operator = symbol };

    private Value Operate(Operation node, Value[] operands) =>
        (node.Operator, operands) switch
        {
            ("&&" or "||", _) => Test(
                string.Join($" {node.Operator} ", operands.Select(operand => Beside(Truth(operand, isOperand: true), node.Operator))),
                node.Operator
            ),
            ("!", [var only]) => Test("!" + Truth(only, isOperand: true).Operand, null),
            ("==" or "!=", [var left, var right]) => left.Constant is not null || left.Type is null
                ? Equality(right, left, node)
                : Equality(left, right, node),
            ("<" or "<=" or ">" or ">=", [var left, var right]) => AreLikeNumbers(left, right)
                ? Test($"{OrZero(left)} {node.Operator} {OrZero(right)}", "<")
                : Test($"Ognl.Compare({left.Code}, {right.Code}) {node.Operator} 0", "<"),
            ("in", [var part, var whole]) => Test($"Ognl.Contains({whole.Code}, {part.Code})", null),
            ("{}", _) => new Value(
                $"new object?[] {{ {string.Join(", ", operands.Select(operand => operand.Code))} }}",
                Types.ArrayOf(Types.Untyped)
            )
            {
                Operator = "new",
            },
            ("[]", [var owner, var index]) => members.Index(owner, index, node.Offset),
            ("?", [var test, var then, var otherwise]) => Choice(Truth(test, isOperand: true), then, otherwise),
            _ => Arithmetic(node, operands[0], operands[1]),
        };

    private Value Truth(Value value, bool isOperand) =>
        value.Type is null ? Literal(false)
        : value.IsFlag ? (value.MayBeNull ? Test($"{value.Operand} == true") : value)
        : value.IsNumber ? Test($"{OrZero(value)} != 0")
        : value.IsUntyped || (value.IsText && isOperand) ? Test($"Ognl.IsTrue({value.Code}{(isOperand ? ", isOperand: true" : "")})", null)
        : IsNull(value, negated: true);

    private Value IsNull(Value value, bool negated) =>
        value.Type is null || (value.Type.IsValueType && !value.MayBeNull) || value.Constant is not null
            ? Test(value.Type is null != negated ? "true" : "false", null)
            : Test($"{value.Operand} is {(negated ? "not " : "")}null");

    private static string OrZero(Value number) => number.MayBeNull ? $"({number.Code} ?? 0)" : number.Operand;

    // C# has no operator for a decimal beside a double, or a ulong beside a signed number, and warns of a literal that a small type cannot hold.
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
                (left.IsNumber || left.IsFlag ? noteBlankComparison : null)?.Invoke(node.Offset);
                return Test(negated ? "true" : "false", null);
            }

            right =
                left.Bare.TypeKind == TypeKind.Enum
                && left
                    .Bare.GetMembers()
                    .OfType<IFieldSymbol>()
                    .FirstOrDefault(member => member.HasConstantValue && NameComparer.Instance.Equals(member.Name, text))
                    is { } choice
                    ? new Value($"{left.Bare.Code()}.{CSharp.Name(choice.Name)}", left.Bare)
                : left.IsNumber && decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                    ? Literal(number)
                : left.IsFlag && bool.TryParse(text, out var flag) ? Literal(flag)
                : throw new ExpressionException(
                    node.Offset,
                    $"a {left.Bare.Display()} never equals the text '{text}'. Compare it with a value of its own type"
                );
        }

        var areAlike =
            AreLikeNumbers(left, right)
            || (left.Bare.SameAs(right.Bare) && (left.IsText || left.IsFlag || left.Bare!.TypeKind == TypeKind.Enum));
        return areAlike
            ? Test($"{left.Operand} {node.Operator} {right.Operand}")
            : Test($"{(negated ? "!" : "")}Ognl.Equal({left.Code}, {right.Code})", null);
    }

    private Value Choice(Value test, Value then, Value otherwise)
    {
        var shared =
            then.Type is null ? otherwise.Type
            : otherwise.Type is null || then.Bare.SameAs(otherwise.Bare) ? then.Type
            : null;
        var type = shared is null ? Types.Untyped : Types.OrNull(shared, then.MayBeNull || otherwise.MayBeNull);
        var cast = then.Type.SameAs(type) && then.Type.SameAs(otherwise.Type) ? "" : $"({type.NullableCode()})";
        return new Value($"{test.Operand} ? {cast}{(cast.Length > 0 ? $"({then.Code})" : then.Operand)} : {otherwise.Operand}", type)
        {
            Operator = "?",
        };
    }

    private Value Arithmetic(Operation node, Value left, Value right)
    {
        if (node.Operator == "+" && (left.IsText || right.IsText))
        {
            return left is { IsText: true, MayBeNull: false } && right is { IsText: true, MayBeNull: false }
                ? new Value($"{Beside(left, "+")} + {right.Operand}", Types.Text) { Operator = "+" }
                : new Value($"Ognl.Concat({left.Code}, {right.Code})", Types.Text);
        }

        if (
            !(left.IsNumber || left.IsUntyped)
            || !(right.IsNumber || right.IsUntyped)
            || (node.Operator is "/" or "%" && right.Constant is 0m)
        )
        {
            throw new ExpressionException(
                node.Offset,
                $"{node.Operator} needs two numbers{(node.Operator is "/" or "%" ? ", the second not zero" : "")}"
            );
        }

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
