using MapperGen.Generator.Model;

namespace MapperGen.Generator.Reading;

/// <summary>
/// Gives each <c>&lt;bind&gt;</c> a typed variable. One inside a block is seen after it, so it is declared at the top; and where
/// its block did not run, the name must still mean what it did before, so whatever sets the earlier variable sets this one too.
/// </summary>
internal sealed class Binds(StatementScope scope)
{
    /// <summary>For a variable, the one that a later bind inside a block made for the same name.</summary>
    private readonly Dictionary<string, string> _successors = [];

    /// <summary>For each variable that is declared at the top, the code of its initial value.</summary>
    private readonly Dictionary<string, string> _firstValues = [];

    private KnownTypes Types => scope.Members.Types;

    /// <summary>Makes the name mean a new variable from here on, and returns the code that sets it.</summary>
    public BindPart Add(string name, Value value, bool isInBlock)
    {
        var earlier = scope.Arguments.Declares(name) ? scope.Arguments.Find(name) : null;
        var variable = scope.NewName(name);
        if (!isInBlock)
        {
            scope.Arguments.Locals.Add((name, new Value(variable, value.Type)));
            return new BindPart($"{value.Type!.NullableCode()} {variable} = {value.Code};", variable);
        }

        // The variable holds the earlier value until its block runs, so its type must take both.
        var hasOneType = earlier is null || earlier.Bare.SameAs(value.Bare);
        var type = Types.OrNull(hasOneType ? value.Type! : Types.Untyped);
        var hidesLocal = scope.Arguments.Locals.Exists(local => local.Name == name);
        if (hidesLocal)
        {
            _firstValues[variable] = FirstValueOf(earlier!);
            _successors[earlier!.Code] = variable;
        }
        else
        {
            _firstValues[variable] = earlier?.Code ?? "null";
        }

        scope.Declarations.Add(new BindPart($"{type.NullableCode()} {variable} = {_firstValues[variable]};", variable));
        scope.Arguments.Locals.Add((name, new Value(variable, type)));
        return new BindPart($"{variable} = {value.Code};", variable);
    }

    /// <summary>The parts, with each variable's value handed on to those that came after it under its name.</summary>
    public EquatableArray<SqlPart> HandOn(IEnumerable<SqlPart> parts) => parts.SelectMany(HandOnIn).ToEquatable();

    // A local may not be in scope at the top of the method, so its successor starts as that local did.
    private string FirstValueOf(Value local) => _firstValues.TryGetValue(local.Code, out var first) ? first : "null";

    private IEnumerable<SqlPart> HandOnIn(SqlPart part)
    {
        switch (part)
        {
            case BindPart bind:
                return [bind, .. AssignmentsFrom(bind.Variable)];
            case ChoicePart choice:
                var branches = choice.Branches.Select(branch => branch with { Body = HandOn(branch.Body) });
                return [choice with { Branches = branches.ToEquatable() }];
            case TrimPart trim:
                return [trim with { Body = HandOn(trim.Body) }];
            case ForEachPart loop:
                SqlPart[] body =
                [
                    .. AssignmentsFrom(loop.Variables.Index ?? ""),
                    .. AssignmentsFrom(loop.Variables.Item),
                    .. HandOn(loop.Body),
                ];
                return [loop with { Body = new(body) }];
            default:
                return [part];
        }
    }

    private IEnumerable<SqlPart> AssignmentsFrom(string variable)
    {
        while (_successors.TryGetValue(variable, out var next))
        {
            yield return new BindPart($"{next} = {variable};", next);
            variable = next;
        }
    }
}
