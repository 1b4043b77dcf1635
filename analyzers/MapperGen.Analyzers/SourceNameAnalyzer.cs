using System.Collections.Immutable;
using MapperGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace MapperGen.Analyzers;

/// <summary>
/// Finds a constant data-source name that is not declared: in the project's <c>MapperGenDataSources</c>, or else by code that shows all of
/// them.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class SourceNameAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Rules.UnknownSource];

    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(start =>
        {
            var names = new SourceNames();
            start.RegisterOperationAction(
                found => names.Note(found.Operation, found.Compilation),
                OperationKind.Invocation,
                OperationKind.Attribute
            );
            start.RegisterCompilationEndAction(end => names.Report(end.Options, new Reporter(end.Options, end.ReportDiagnostic)));
        });
    }
}
