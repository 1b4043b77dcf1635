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
    private bool _setsUpContext;
    private bool _hasUnseen;

    public void Note(IOperation operation, Compilation compilation)
    {
        if (
            operation
                is IAttributeOperation
                {
                    Operation: IObjectCreationOperation
                    {
                        Type: { Name: "DataSourceAttribute" or "DefaultDataSourceAttribute" } type,
                        Arguments: [var first]
                    }
                }
            && type.IsOurs()
        )
        {
            Use(first.Value);
        }
        else if (operation is IInvocationOperation call)
        {
            Note(call, isOurs: call.TargetMethod.IsOurs() || call.TargetMethod.Name == "AddMapperGen", compilation);
        }
    }

    public void Report(AnalyzerOptions options, Reporter reporter)
    {
        options.AnalyzerConfigOptionsProvider.GlobalOptions.TryGetValue("build_property.MapperGenDataSources", out var setting);
        var listed = (setting ?? "").Split(',').Select(name => name.Trim()).Where(name => name.Length > 0).ToList();
        var known = listed
            .Concat(_declared)
            .Append(Databases.DefaultName)
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .OrderBy(name => name, StringComparer.Ordinal)
            .ToList();
        foreach (
            var (name, syntax) in listed.Count > 0 || (_setsUpContext && !_hasUnseen)
                ? _used.Where(use => !known.Contains(use.Name, StringComparer.OrdinalIgnoreCase))
                : []
        )
        {
            reporter.Misspelt(Rules.UnknownSource, syntax, name, known, $"declare it, or use one of {string.Join(", ", known)}", name);
        }
    }

    private static bool IsOptions(ITypeSymbol? type) =>
        type is INamedTypeSymbol { Name: "MapperOptions" or "DataSourceOptions" } && type.IsOurs();

    // A flag that is only ever turned on needs no lock.
    private static void Set(ref bool flag, bool when)
    {
        if (when)
        {
            flag = true;
        }
    }

    private void Note(IInvocationOperation call, bool isOurs, Compilation compilation)
    {
        var options = call.Arguments.Select(argument => argument.Value.Type).FirstOrDefault(IsOptions);
        if (!isOurs)
        {
            // Code in another assembly may add sources.
            Set(ref _hasUnseen, options is not null && !call.TargetMethod.ContainingAssembly.SameAs(compilation.Assembly));
        }
        else if (
            call.TargetMethod.IsExtensionMethod
            && call.TargetMethod.Name.StartsWith("Use", StringComparison.Ordinal)
            && call.Argument("name") is { } name
        )
        {
            _declared.Add(name.Text() ?? Databases.DefaultName);
            Set(ref _hasUnseen, !name.ConstantValue.HasValue);
            Set(ref _setsUpContext, options?.Name == "MapperOptions");
        }
        else
        {
            Set(
                ref _hasUnseen,
                (call.TargetMethod.Name == "AddMapperGen" && call.Argument("configuration") is not null)
                    || call.Argument("configure")
                        is { } configure
                            and not IDelegateCreationOperation { Target: IAnonymousFunctionOperation }
                        && configure.Type?.TypeKind == TypeKind.Delegate
            );
            Use(
                call.TargetMethod.Name is "Use" or "RemoveSource"
                    ? call.Argument("name")
                    : call.Argument("source") ?? call.Argument("logSource")
            );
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
