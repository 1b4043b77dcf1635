using MapperGen.Generator.Model;

namespace MapperGen.Generator.Reading;

/// <summary>
/// Gives each <c>&lt;bind&gt;</c> a typed variable. One inside a block is seen after it, so it is declared at the top; and where
/// its block did not run, the name must still mean what it did before, so whatever sets the earlier variable sets this one too.
/// </summary>
internal sealed class Binds(StatementScope scope)
{
    private readonly Dictionary<string, string> _successors = [];
    private readonly Dictionary<string, string> _firstValues = [];

    private KnownTypes Types => scope.Members.Types;

    public BindPart Add(string name, Value value, bool isInBlock)
    {
        var earlier = scope.Arguments.Declares(name) ? scope.Arguments.Find(name) : null;
        var variable = scope.NewName(name);
        var isLocal = scope.Arguments.Locals.Exists(local => local.Name == name);
        if (!isInBlock)
        {
            scope.Arguments.Locals.Add((name, new Value(variable, value.Type)));
            return new BindPart($"{value.Type!.NullableCode()} {variable} = {value.Code};", variable);
        }

        var type = Types.OrNull(earlier is null || earlier.Bare.SameAs(value.Bare) ? value.Type! : Types.Untyped);
        _firstValues[variable] = isLocal ? FirstValueOf(earlier!) : earlier?.Code ?? "null";
        if (isLocal)
        {
            _successors[earlier!.Code] = variable;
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
