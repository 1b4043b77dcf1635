using System.Collections.Immutable;
using System.Globalization;
using System.Runtime.CompilerServices;
using MapperGen.Generator;
using MapperGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace MapperGen.Analyzers;

/// <summary>
/// Repeats the generator's findings for a mapper file that is open in an editor, which asks only analyzers about such a file, and
/// would else have no squiggle and no fix in it. Its rule is hidden by default, so a build does not run it and reports nothing twice.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class OpenMapperFileAnalyzer : DiagnosticAnalyzer
{
    // A project keeps its options from one edit to the next, and a driver redoes only what an edit has changed.
    private static readonly ConditionalWeakTable<CompilationOptions, StrongBox<GeneratorDriver>> Drivers = new();

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Rules.InOpenFile];

    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(static start =>
        {
            // One run finds them for every file. A Lazy would keep a cancellation too.
            ILookup<string, Diagnostic>? findings = null;
            start.RegisterAdditionalFileAction(file =>
            {
                if (!file.AdditionalFile.Path.EndsWith(".xml", StringComparison.OrdinalIgnoreCase))
                {
                    return;
                }

                findings ??= FindingsByPath(file);
                foreach (var finding in findings[file.AdditionalFile.Path])
                {
                    file.ReportDiagnostic(Repeat(finding));
                }
            });
        });
    }

    private static ILookup<string, Diagnostic> FindingsByPath(AdditionalFileAnalysisContext file)
    {
        // An analyzer's compilation has the generated code in it, which the generator must not see.
        var written = file.Compilation.RemoveSyntaxTrees(
            file.Compilation.SyntaxTrees.Where(tree => tree.FilePath.Contains(typeof(MapperGenerator).FullName))
        );
        var kept = Drivers.GetValue(file.Compilation.Options, static _ => new(CSharpGeneratorDriver.Create(new FindingsGenerator())));
        var driver = kept
            .Value.ReplaceAdditionalTexts(file.Options.AdditionalFiles)
            .WithUpdatedAnalyzerConfigOptions(file.Options.AnalyzerConfigOptionsProvider)
            .RunGenerators(written, file.CancellationToken);
        kept.Value = driver;
        return driver
            .GetRunResult()
            .Diagnostics.Where(finding => !finding.IsSuppressed)
            .ToLookup(finding => finding.Location.GetLineSpan().Path);
    }

    private static Diagnostic Repeat(Diagnostic finding) =>
        Diagnostic.Create(
            Rules.InOpenFile.WithLink(finding.Descriptor.HelpLinkUri),
            finding.Location,
            finding.Severity,
            additionalLocations: null,
            finding.Properties,
            finding.Id,
            finding.GetMessage(CultureInfo.InvariantCulture)
        );

    private sealed class FindingsGenerator : IIncrementalGenerator
    {
        public void Initialize(IncrementalGeneratorInitializationContext context) => MapperGenerator.Register(context, writesCode: false);
    }
}
