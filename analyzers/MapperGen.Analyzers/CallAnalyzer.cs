using System.Collections.Immutable;
using MapperGen.Generator.Analysis.Checks;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace MapperGen.Analyzers;

/// <summary>Hands each call of MapperGen's own methods, and each interpolated string of SQL, to the checks.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class CallAnalyzer : DiagnosticAnalyzer
{
    private static readonly Action<Call>[] Checks =
    [
        StringColumns.Check,
        Concatenations.Check,
        FillNames.Check,
        Restores.Check,
        PartialUpdates.Check,
        VersionConflicts.Check,
        Readers.Check,
        Lookalikes.CheckList,
        Selections.Check,
        PartlyReadEntities.Check,
        EscapingScopes.Check,
        InterpolatedChecks.Check,
        ReferencedStatements.Check,
        Lookalikes.CheckNullValue,
    ];

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
    [
        Rules.UnknownStringColumn,
        Rules.StringColumn,
        Rules.QuotedHole,
        Rules.TrustedConcatenation,
        Rules.UnknownFill,
        Rules.NothingToRestore,
        Rules.OverwrittenMember,
        Rules.IgnoredConflict,
        Rules.NoReader,
        Rules.UnknownTable,
        Rules.UnknownColumn,
        Rules.OtherMeaning,
        Rules.LostChain,
        Rules.UnusedResult,
        Rules.UnfitSelection,
        Rules.PartlyReadEntity,
        Rules.EscapingScope,
        Rules.UnfilteredSql,
        Rules.AmbiguousEnum,
        Rules.UnreadColumn,
        Rules.UnselectedMember,
        Rules.MissingRowFilter,
    ];

    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(Start);
    }

    private static void Start(CompilationStartAnalysisContext start)
    {
        var types = new MappedTypes(start.Compilation);

        // It takes no token, because a Lazy would keep the cancellation for every later caller.
        var schemaFiles = start.Options.AdditionalFiles.Where(Databases.IsSchemaFile);
        var databases = new Lazy<Databases>(() => Databases.Read([.. schemaFiles], CancellationToken.None));

        start.RegisterOperationAction(found => CheckCall(found, types), OperationKind.Invocation);
        start.RegisterOperationAction(CheckResult, OperationKind.Invocation, OperationKind.ObjectCreation);
        start.RegisterOperationAction(found => CheckComparison(found, types), OperationKind.Binary);
        start.RegisterOperationAction(found => CheckSql(found, types, databases), OperationKind.InterpolatedStringHandlerCreation);
    }

    private static Reporter ReporterOf(OperationAnalysisContext found) => new(found.Options, found.ReportDiagnostic);

    private static void CheckCall(OperationAnalysisContext found, MappedTypes types)
    {
        if (found.Operation is not IInvocationOperation invocation || !invocation.TargetMethod.IsOurs())
        {
            return;
        }

        var call = new Call(invocation, types, ReporterOf(found));
        foreach (var check in Checks)
        {
            check(call);
        }
    }

    private static void CheckResult(OperationAnalysisContext found) => DiscardedResults.Check(found.Operation, ReporterOf(found));

    private static void CheckComparison(OperationAnalysisContext found, MappedTypes types)
    {
        var comparison = (IBinaryOperation)found.Operation;
        var reporter = ReporterOf(found);
        Lookalikes.CheckDefault(comparison, types, reporter);
        Lookalikes.CheckTypedNull(comparison, reporter);
    }

    private static void CheckSql(OperationAnalysisContext found, MappedTypes types, Lazy<Databases> databases)
    {
        if (!found.Operation.Type.Is("MapperGen.SqlText"))
        {
            return;
        }

        var sql = new InterpolatedSql((IInterpolatedStringHandlerCreationOperation)found.Operation);
        var reporter = ReporterOf(found);
        var call = found.Operation.Parent?.Parent as IInvocationOperation;
        QuotedHoles.Check(sql, reporter);
        EnumHoles.Check(sql, call?.Instance?.Type?.WrappedType(), types, reporter);

        // Only the context's methods take a whole statement. A wrapper's take a fragment.
        if (found.Operation.Parent is IArgumentOperation { Parameter.ContainingType.Name: "MapperContext" })
        {
            SchemaNames.Check(sql, databases.Value, reporter);
        }
    }
}
