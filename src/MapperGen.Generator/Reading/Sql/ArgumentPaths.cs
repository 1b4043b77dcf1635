using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Where a path such as <c>user.Address.City</c> leads: its C#, its type, and its last member and that member's owner if it has one.</summary>
internal sealed record Argument(string Expression, ITypeSymbol Type, bool MayBeNull, string Name, Member? Member = null, ITypeSymbol? Owner = null);

/// <summary>Follows the paths in placeholders through a method's parameters.</summary>
internal sealed class ArgumentPaths(IMethodSymbol method)
{
    public List<IParameterSymbol> Used { get; } = [];

    public string Choices => string.Join(", ", Parameters.Select(NameOf)) is { Length: > 0 } names ? $"the method's parameters are {names}" : "the method has no parameters";

    private IEnumerable<IParameterSymbol> Parameters => method.Parameters.Where(parameter => !parameter.Type.Is("System.Threading.CancellationToken"));

    /// <summary>As in MyBatis, the members of a method's only object can be named without it.</summary>
    private IParameterSymbol? OnlyObject =>
        Parameters.Where(parameter => !parameter.Type.Is("MapperGen.PageRequest") && WrappedType(parameter.Type) is null).ToList() is [var only]
        && !ValueReader.IsBuiltIn(only.Type.WithoutNull()) ? only : null;

    /// <summary>The entity of a wrapper; null for any other type.</summary>
    public static ITypeSymbol? WrappedType(ITypeSymbol type) => type.AndBases().FirstOrDefault(level => level.Is("MapperGen.Wrapper"))?.TypeArguments[0];

    public IParameterSymbol? Find(string name) => Best(Parameters, NameOf, name);

    public bool Knows(string name) => Find(name) is not null || (OnlyObject is { } only && MemberOf(only.Type, name) is not null);

    /// <summary>Null if a step leads nowhere, and then <paramref name="reason"/> says which.</summary>
    public Argument? Follow(string[] steps, out string reason)
    {
        reason = Choices;
        var named = Find(steps[0]);
        if ((named ?? (Knows(steps[0]) ? OnlyObject : null)) is not { } parameter)
        {
            return null;
        }

        Used.Add(parameter);
        var argument = new Argument(CSharp.Name(parameter.Name), parameter.Type, parameter.Type.MayBeNull(), NameOf(parameter));
        foreach (var step in steps.Skip(named is null ? 0 : 1))
        {
            if (MemberOf(argument.Type, step) is not { } member)
            {
                reason = $"{argument.Type.WithoutNull().Display()} has no public property '{step}'";
                return null;
            }

            argument = new Argument(
                $"{argument.Expression}{(argument.Type.MayBeNull() ? "?." : ".")}{CSharp.Name(member.Name)}", member.Type, argument.MayBeNull || member.Type.MayBeNull(), member.Name, member, argument.Type.WithoutNull());
        }

        return argument;
    }

    private static string NameOf(IParameterSymbol parameter) => parameter.Attribute("MapperGen.ParamAttribute").First() as string ?? parameter.Name;

    private static Member? MemberOf(ITypeSymbol type, string name) => Best(
        (type.TypeKind == TypeKind.Interface ? type.AllInterfaces.Prepend(type) : [type.WithoutNull()]).SelectMany(Member.AllOf).Where(member => member.IsPublic),
        member => member.Name,
        name);

    private static T? Best<T>(IEnumerable<T> candidates, Func<T, string> nameOf, string name)
        where T : class =>
        candidates.FirstOrDefault(candidate => nameOf(candidate) == name) ?? candidates.FirstOrDefault(candidate => string.Equals(nameOf(candidate), name, StringComparison.OrdinalIgnoreCase));
}
