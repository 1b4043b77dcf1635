using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using Mono.Cecil;
using GenericArgument = ArchUnitNET.Domain.GenericArgument;

namespace MapperGen.Tests.Architecture;

/// <summary>Public types keep their namespaces in every layer, so a type's layer is the folder of its source file.</summary>
public partial class LayerTests
{
    /// <summary>Each may use only those before it. The generator compiles the first too, so that one uses no other.</summary>
    private static readonly string[] Layers =
    [
        "Sql/Syntax",
        "Core",
        "Sql",
        "Providers",
        "Metadata",
        "Execution",
        "Querying",
        "Operations",
        "Api",
    ];

    private static readonly List<Declaration> Declarations = ReadDeclarations();

    [Fact]
    public void A_layer_uses_only_those_before_it()
    {
        var layersOf = Declarations.ToLookup(type => $"{type.Namespace}.{type.Name}", type => type.Layer);
        var uses = (
            from use in UsesInTypes().Concat(UsesInAsyncIterators()).Distinct()
            from layer in layersOf[OutermostName(use.User)]
            from targetLayer in layersOf[OutermostName(use.Used)]
            select (Layer: layer, TargetLayer: targetLayer, Text: $"{use.User} ({layer}) uses {use.Used} ({targetLayer})")
        ).ToList();

        var upward = uses.Where(use => Array.IndexOf(Layers, use.TargetLayer) > Array.IndexOf(Layers, use.Layer));

        Assert.Equal(Layers.Order(), uses.Select(use => use.Layer).Distinct().Order());
        Assert.False(upward.Any(), string.Join(Environment.NewLine, upward.Select(use => use.Text)));
    }

    [Fact]
    public void An_internal_type_has_the_namespace_of_its_layer()
    {
        var misplaced = Declarations.Where(type => !type.IsPublic && type.Namespace != $"MapperGen.{type.Layer.Replace('/', '.')}");

        Assert.Empty(misplaced);
    }

    // ArchUnitNET takes type parameters of the same name for one type, whichever class declares them.
    private static IEnumerable<(string User, string Used)> UsesInTypes() =>
        from type in new ArchLoader().LoadAssembly(typeof(MapperContext).Assembly).Build().Types
        from dependency in type.Dependencies
        from target in WithArguments(dependency.Target, dependency.TargetGenericArguments)
        where !target.IsGenericParameter
        select (type.FullName, target.FullName);

    // ArchUnitNET follows lambdas, iterators and async methods into their bodies, but not async iterators.
    private static List<(string User, string Used)> UsesInAsyncIterators()
    {
        using var module = ModuleDefinition.ReadModule(typeof(MapperContext).Assembly.Location);
        var uses =
            from type in module.GetTypes()
            where type.IsNested && type.Interfaces.Any(each => each.InterfaceType.Name == "IAsyncEnumerator`1")
            from method in type.Methods
            from member in method.Body.Instructions.Select(instruction => instruction.Operand).OfType<MemberReference>()
            select (type.FullName, (member as TypeReference ?? member.DeclaringType).FullName);
        return [.. uses];
    }

    private static IEnumerable<IType> WithArguments(IType type, IEnumerable<GenericArgument> arguments) =>
        arguments.SelectMany(argument => WithArguments(argument.Type, argument.GenericArguments)).Prepend(type);

    private static string OutermostName(string fullName) => fullName.Split('+', '/', '`', '[', '&')[0];

    private static List<Declaration> ReadDeclarations([CallerFilePath] string thisFile = "")
    {
        var root = Path.GetFullPath(Path.Combine(thisFile, "../../../../src/MapperGen"));
        var declarations = new List<Declaration>();
        foreach (var file in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories))
        {
            var path = Path.GetRelativePath(root, file).Replace('\\', '/');
            if (path.Split('/')[0] is "bin" or "obj" or "build")
            {
                continue;
            }

            var layer = Array.Find(Layers, folder => path.StartsWith(folder + "/", StringComparison.Ordinal))
                ?? throw new InvalidOperationException($"{path} is in no layer's folder.");
            var source = File.ReadAllText(file);
            var space = NamespaceLine().Match(source).Groups[1].Value;
            foreach (Match type in TopLevelType().Matches(source))
            {
                declarations.Add(new(layer, space, type.Groups["name"].Value, IsPublic: type.Groups["access"].Value == "public"));
            }
        }

        return declarations;
    }

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex NamespaceLine();

    [GeneratedRegex(
        @"^(?<access>public|internal)[a-z ]* (?:class|struct|interface|enum|record|delegate \S+) (?<name>[A-Z]\w*)",
        RegexOptions.Multiline
    )]
    private static partial Regex TopLevelType();

    private sealed record Declaration(string Layer, string Namespace, string Name, bool IsPublic);
}
