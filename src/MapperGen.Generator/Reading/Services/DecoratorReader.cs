using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

internal sealed record DecoratorReading(DecoratorModel? Decorator, EquatableArray<Problem> Problems);

/// <summary>
/// Reads an interface that has <c>[Transactional]</c> or <c>[DataSource]</c> on itself, on a method, or on one that it derives from.
/// </summary>
internal sealed class DecoratorReader(Project project, INamedTypeSymbol service)
{
    private static readonly string[] Attributes = [SourceReader.Transactional, SourceReader.DataSource];

    private static readonly string[] LazyTypes =
    [
        "System.Collections.Generic.IAsyncEnumerable",
        "System.Collections.Generic.IAsyncEnumerator",
        "System.Collections.Generic.IEnumerable",
        "System.Collections.Generic.IEnumerator",
        "System.Collections.IEnumerable",
    ];

    private readonly List<Problem> _problems = [];

    private IEnumerable<INamedTypeSymbol> Interfaces => service.AndInterfaces();

    /// <summary>Null if it is no such interface.</summary>
    public DecoratorReading? Read()
    {
        var marked = Interfaces
            .SelectMany(face => face.GetMembers().Prepend(face))
            .SelectMany(symbol => symbol.GetAttributes())
            .FirstOrDefault(attribute => Attributes.Any(attribute.AttributeClass.Is));
        if (marked is null || AttributePlaces.IsPartOfMappers(service))
        {
            return null;
        }

        var members = Interfaces.SelectMany(face => face.GetMembers()).Where(IsToImplement).ToList();
        if (Obstacle(members) is { } obstacle)
        {
            Report(marked, service, obstacle);
        }

        var methods = members.OfType<IMethodSymbol>().Select(ReadMethod).ToEquatable();
        var isUsable = _problems.Count == 0 && !members.Exists(Signatures.IsUnresolved);
        var model = new DecoratorModel(
            Names.File(service, "Decorator"),
            service.Code(),
            project.GeneratedNamespace(service),
            Names.Flat(service) + "Decorator",
            methods,
            members.Select(Signatures.Forwarded).OfType<ForwardedMember>().ToEquatable()
        )
        {
            UsesRetired = project.Retired.AreReachedFrom(service),
        };
        return new DecoratorReading(isUsable ? model : null, _problems.ToEquatable());
    }

    private static bool IsToImplement(ISymbol member) =>
        (member.IsAbstract || member.IsVirtual)
        && member
            is IPropertySymbol { ExplicitInterfaceImplementations: [] }
                or IEventSymbol { ExplicitInterfaceImplementations: [] }
                or IMethodSymbol { MethodKind: MethodKind.Ordinary or MethodKind.UserDefinedOperator };

    private static bool IsLazy(ITypeSymbol type)
    {
        if (type.IsTask())
        {
            return type is INamedTypeSymbol { TypeArguments: [var result] } && IsLazy(result);
        }

        return LazyTypes.Any(type.Is);
    }

    private static IEnumerable<Setting> SettingsOf(AttributeData transactional)
    {
        foreach (var argument in transactional.NamedArguments)
        {
            if (argument.Value.Kind is not (TypedConstantKind.Primitive or TypedConstantKind.Enum))
            {
                continue;
            }

            var value = Signatures.Constant(argument.Value);
            if (argument.Key != "Timeout")
            {
                yield return new Setting(argument.Key, value);
            }
            else if (argument.Value.Value is not 0)
            {
                // An attribute cannot hold a TimeSpan, so it has seconds, and zero for none.
                yield return new Setting(argument.Key, $"global::System.TimeSpan.FromSeconds({value})");
            }
        }
    }

    private string? Obstacle(List<ISymbol> members)
    {
        if (service.IsGenericType)
        {
            return "the interface is generic, and a decorator is generated for real types. Put it on an interface that is not";
        }

        if (!project.CanSee(service))
        {
            return "generated code cannot see the interface. Make it internal or public";
        }

        var blocked = members.Find(member =>
            member.IsStatic || !project.CanSee(member) || member is IPropertySymbol { SetMethod.IsInitOnly: true }
        );
        return blocked is null
            ? null
            : $"no decorator can pass on '{blocked.Name}', which is static, protected or init-only. Move it to another interface";
    }

    private DecoratedMethod ReadMethod(IMethodSymbol method)
    {
        var transactional = Applying(method, SourceReader.Transactional);
        var source = Applying(method, SourceReader.DataSource);
        if ((transactional ?? source) is { } either && IsLazy(method.ReturnType))
        {
            Report(either, method, "its rows may be read after it has returned. Return a List, or mark only other methods");
        }
        else if (transactional is not null && Signatures.HasReferences(method))
        {
            Report(
                transactional,
                method,
                "a ref, out or span parameter or result cannot pass through the transaction's callback. Use plain values"
            );
        }
        else if (source is not null && method.ReturnType.IsTask() && Signatures.HasReferences(method))
        {
            Report(source, method, "a ref, out or span parameter cannot be kept across an await. Use plain values");
        }
        else if (transactional.Named("Timeout") is < 0 || transactional.Named("MaxRetries") is < 0)
        {
            Report(transactional!, method, "its Timeout or MaxRetries is negative. Zero turns either off");
        }

        string?[] scopes =
        [
            source.First() is string name ? $"Use({CSharp.Text(name)})" : null,
            source.Named("Primary") is true ? "UsePrimary()" : null,
        ];
        return Signatures.Describe(method) with
        {
            Id = $"{service.Name}.{method.Name}",
            Scopes = scopes.OfType<string>().ToEquatable(),
            Transaction = transactional is null ? null : SettingsOf(transactional).ToEquatable(),
        };
    }

    /// <summary>The method's own, or else that of the nearest interface that has the method.</summary>
    private AttributeData? Applying(IMethodSymbol method, string attribute)
    {
        // Disposal is no business method.
        var declarer = method.ContainingType;
        if (declarer.Is("System.IDisposable") || declarer.Is("System.IAsyncDisposable"))
        {
            return null;
        }

        var nearestFirst = Interfaces.Reverse().Where(face => face.AndInterfaces().Any(declarer.SameAs));
        return method.Attribute(attribute)
            ?? nearestFirst.Select(face => face.Attribute(attribute)).FirstOrDefault(found => found is not null);
    }

    private void Report(AttributeData attribute, ISymbol target, string reason) =>
        _problems.Add(
            new Problem(
                Rules.IdleAttribute,
                Position.Of(target) ?? Position.Of(service),
                AttributePlaces.NameOf(attribute),
                target.Name,
                reason
            )
        );
}
