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
        var (variable, isLocal) = (scope.NewName(name), scope.Arguments.Locals.Exists(local => local.Name == name));
        if (!isInBlock)
        {
            scope.Arguments.Locals.Add((name, new Value(variable, value.Type)));
            return new BindPart($"{value.Type!.NullableCode()} {variable} = {value.Code};", variable);
        }

        var type = Types.OrNull(earlier is null || earlier.Bare.SameAs(value.Bare) ? value.Type! : Types.Untyped);
        _firstValues[variable] =
            earlier is null ? "null"
            : !isLocal ? earlier.Code
            : _firstValues.TryGetValue(earlier.Code, out var first) ? first
            : "null";
        if (isLocal)
        {
            _successors[earlier!.Code] = variable;
        }

        scope.Declarations.Add(new BindPart($"{type.NullableCode()} {variable} = {_firstValues[variable]};", variable));
        scope.Arguments.Locals.Add((name, new Value(variable, type)));
        return new BindPart($"{variable} = {value.Code};", variable);
    }

    /// <summary>The parts, with each variable's value handed on to those that came after it under its name.</summary>
    public EquatableArray<SqlPart> HandOn(IEnumerable<SqlPart> parts) =>
        parts
            .SelectMany(part =>
                part switch
                {
                    BindPart bind => HandedOn(bind.Variable).Prepend(bind),
                    ChoicePart choice =>
                    [
                        choice with
                        {
                            Branches = choice.Branches.Select(branch => branch with { Body = HandOn(branch.Body) }).ToEquatable(),
                        },
                    ],
                    TrimPart trim => [trim with { Body = HandOn(trim.Body) }],
                    ForEachPart loop =>
                    [
                        loop with
                        {
                            Body = HandedOn(loop.Variables.Index ?? "")
                                .Concat(HandedOn(loop.Variables.Item))
                                .Concat(HandOn(loop.Body))
                                .ToEquatable(),
                        },
                    ],
                    _ => (IEnumerable<SqlPart>)[part],
                }
            )
            .ToEquatable();

    private IEnumerable<SqlPart> HandedOn(string variable)
    {
        for (; _successors.TryGetValue(variable, out var next); variable = next)
        {
            yield return new BindPart($"{next} = {variable};", next);
        }
    }
}
