using System.Text.RegularExpressions;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>A value that a statement is given. <paramref name="IsRenamed"/> says that <c>[Param]</c> gave the name.</summary>
internal sealed record Argument(string Name, string Code, ITypeSymbol Type, bool IsRenamed = false, bool IsByReference = false)
{
    public bool IsPage { get; } = Type.Is("MapperGen.PageRequest");

    public bool IsWrapper { get; } = Type.WrappedType() is not null;

    public static IEnumerable<Argument> Of(IMethodSymbol method) =>
        from parameter in method.Parameters
        where !parameter.Type.Is("System.Threading.CancellationToken")
        let alias = parameter.Attribute("MapperGen.ParamAttribute").First() as string
        select new Argument(
            alias ?? parameter.Name,
            CSharp.Name(parameter.Name),
            parameter.Type,
            alias is not null,
            parameter.RefKind != RefKind.None
        );
}

/// <summary>
/// Says what the first name of a path means, by MyBatis's rules. In a mapper file, a method's only single value answers to any name.
/// </summary>
internal sealed class Arguments(List<Argument> all, MemberBinder members, bool isLenient)
{
    public List<Argument> All => all;

    public HashSet<Argument> Used { get; } = [];

    /// <summary>Loop variables and binds. A later one hides an earlier.</summary>
    public List<(string Name, Value Value)> Locals { get; } = [];

    public string Choices =>
        all.Count > 0
            ? $"the method's parameters are {string.Join(", ", all.Select(argument => argument.Name))}"
            : "the method has no parameters";

    /// <summary>The one argument that is no page, wrapper or out parameter, if there is just one.</summary>
    public Argument? Lone { get; } =
        all.FindAll(argument => argument is { IsPage: false, IsWrapper: false, IsByReference: false }) is [var only] ? only : null;

    public Argument? Named(string name) =>
        all.Find(argument => argument.Name == name)
        ?? all.Find(argument => string.Equals(argument.Name, name, StringComparison.OrdinalIgnoreCase));

    /// <summary>
    /// Whether the name is a local's, a parameter's or a property's, rather than one that merely falls to the only argument.
    /// </summary>
    public bool Declares(string name) =>
        Locals.Exists(local => local.Name == name) || Named(name) is not null || (Lone is { } lone && PropertyOf(lone, name) is not null);

    public Value? Find(string name)
    {
        if (Locals.FindLast(local => local.Name == name).Value is { } local)
        {
            return local;
        }

        // In a mapper file, a property of the only argument hides the parameter's own name, which Java would not know.
        var named = Named(name);
        var mayBeProperty = named is null || (named == Lone && isLenient && !named.IsRenamed);
        if (Lone is { } lone && mayBeProperty && PropertyOf(lone, name) is { } property)
        {
            Used.Add(lone);
            return property;
        }

        if ((named ?? AtPosition(name)) is { } found)
        {
            return Use(found);
        }

        if (name == "_parameter")
        {
            return WholeParameter();
        }

        return Lone is null ? null : FindInLone(Lone, name);
    }

    public Value Use(Argument argument)
    {
        Used.Add(argument);
        return new Value(argument.Code, argument.Type) { Name = argument.Name };
    }

    // With several arguments it is MyBatis's map of them, which tests only compare with null.
    private Value WholeParameter()
    {
        if (Lone is { IsRenamed: false })
        {
            return Use(Lone);
        }

        return all.Count > 0 ? new Value("true", members.Types.Flag) : new Value("null", null);
    }

    private Value? FindInLone(Argument lone, string name)
    {
        if (lone.Type.EntryTypes() is not null)
        {
            return members.Entry(Use(lone), name);
        }

        if (lone.Type.ItemType() is not null)
        {
            return name is "list" or "collection" or "array" ? Use(lone) : null;
        }

        return isLenient && members.IsSingleValue(lone.Type) ? Use(lone) : null;
    }

    // MyBatis counts param1, param2 and so on from one, but arg0, arg1 from zero.
    private Argument? AtPosition(string name)
    {
        var match = Regex.Match(name, @"^(param|arg)(\d{1,3})$");
        if (!match.Success)
        {
            return null;
        }

        var number = int.Parse(match.Groups[2].Value, null);
        var index = match.Groups[1].Value == "param" ? number - 1 : number;
        return all.FindAll(argument => !argument.IsPage).ElementAtOrDefault(index);
    }

    private Value? PropertyOf(Argument lone, string name) =>
        ValueReader.IsBuiltIn(lone.Type.WithoutNull()) || lone.Type.ItemType() is not null
            ? null
            : members.Property(new Value(lone.Code, lone.Type), name);
}
