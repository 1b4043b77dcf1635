using System.Collections.Concurrent;
using MapperGen.Generator.Analysis.Checks;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace MapperGen.Analyzers;

/// <summary>Collects the data sources that a project declares, and the names that it uses. Several threads call it at once.</summary>
internal sealed class SourceNames
{
    private readonly ConcurrentBag<string> _declared = [];
    private readonly ConcurrentBag<(string Name, SyntaxNode Syntax)> _used = [];

    // These flags are only ever turned on, and so need no lock.
    private bool _setsUpContext;
    private bool _mayHaveUnseenSources;

    public void Note(IOperation operation, Compilation compilation)
    {
        if (operation is IAttributeOperation { Operation: IObjectCreationOperation attribute })
        {
            NoteAttribute(attribute);
        }
        else if (operation is IInvocationOperation call)
        {
            NoteCall(call, compilation);
        }
    }

    public void Report(AnalyzerOptions options, Reporter reporter)
    {
        options.AnalyzerConfigOptionsProvider.GlobalOptions.TryGetValue("build_property.MapperGenDataSources", out var setting);
        var listed = (setting ?? "").Split(',').Select(name => name.Trim()).Where(name => name.Length > 0).ToList();
        var knowsAll = listed.Count > 0 || (_setsUpContext && !_mayHaveUnseenSources);
        if (!knowsAll)
        {
            return;
        }

        var known = listed
            .Concat(_declared)
            .Append(Databases.DefaultName)
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .OrderBy(name => name, StringComparer.Ordinal)
            .ToList();
        foreach (var (name, syntax) in _used.Where(use => !known.Contains(use.Name, StringComparer.OrdinalIgnoreCase)))
        {
            reporter.Misspelt(Rules.UnknownSource, syntax, name, known, $"declare it, or use one of {string.Join(", ", known)}", name);
        }
    }

    private static ITypeSymbol? OptionsPassedTo(IInvocationOperation call) =>
        call
            .Arguments.Select(argument => argument.Value.Type)
            .FirstOrDefault(type => type is INamedTypeSymbol { Name: "MapperOptions" or "DataSourceOptions" } && type.IsOurs());

    /// <summary>Whether the call takes its sources from settings, or from a delegate that is written elsewhere.</summary>
    private static bool IsConfiguredElsewhere(IInvocationOperation call)
    {
        if (call.TargetMethod.Name == "AddMapperGen" && call.Argument("configuration") is not null)
        {
            return true;
        }

        var configure = call.Argument("configure");
        return configure?.Type?.TypeKind == TypeKind.Delegate
            && configure is not IDelegateCreationOperation { Target: IAnonymousFunctionOperation };
    }

    private void NoteAttribute(IObjectCreationOperation attribute)
    {
        if (
            attribute is { Type.Name: "DataSourceAttribute" or "DefaultDataSourceAttribute", Arguments: [var name] }
            && attribute.Type.IsOurs()
        )
        {
            Use(name.Value);
        }
    }

    private void NoteCall(IInvocationOperation call, Compilation compilation)
    {
        var method = call.TargetMethod;
        if (!method.IsOurs() && method.Name != "AddMapperGen")
        {
            // Code in another assembly may add sources.
            if (OptionsPassedTo(call) is not null && !method.ContainingAssembly.SameAs(compilation.Assembly))
            {
                _mayHaveUnseenSources = true;
            }

            return;
        }

        if (method.IsExtensionMethod && method.Name.StartsWith("Use", StringComparison.Ordinal) && call.Argument("name") is { } name)
        {
            Declare(name, isOnContext: OptionsPassedTo(call)?.Name == "MapperOptions");
            return;
        }

        if (IsConfiguredElsewhere(call))
        {
            _mayHaveUnseenSources = true;
        }

        Use(method.Name is "Use" or "RemoveSource" ? call.Argument("name") : call.Argument("source") ?? call.Argument("logSource"));
    }

    private void Declare(IOperation name, bool isOnContext)
    {
        _declared.Add(name.Text() ?? Databases.DefaultName);
        if (!name.ConstantValue.HasValue)
        {
            _mayHaveUnseenSources = true;
        }

        if (isOnContext)
        {
            _setsUpContext = true;
        }
    }

    private void Use(IOperation? name)
    {
        if (name.Text() is { } text && text.Trim().Length > 0)
        {
            _used.Add((text, name!.Syntax));
        }
    }
}
