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
        context.RegisterCompilationStartAction(start =>
        {
            var types = new MappedTypes(start.Compilation);
            start.RegisterOperationAction(
                found =>
                {
                    if (found.Operation is IInvocationOperation invocation && invocation.TargetMethod.IsOurs())
                    {
                        var call = new Call(invocation, types, new Reporter(found.Options, found.ReportDiagnostic));
                        Array.ForEach(Checks, check => check(call));
                    }
                },
                OperationKind.Invocation
            );

            start.RegisterOperationAction(
                found => DiscardedResults.Check(found.Operation, new Reporter(found.Options, found.ReportDiagnostic)),
                OperationKind.Invocation,
                OperationKind.ObjectCreation
            );
            start.RegisterOperationAction(
                found =>
                {
                    var reporter = new Reporter(found.Options, found.ReportDiagnostic);
                    Lookalikes.CheckDefault((IBinaryOperation)found.Operation, types, reporter);
                    Lookalikes.CheckTypedNull((IBinaryOperation)found.Operation, reporter);
                },
                OperationKind.Binary
            );

            var databases = new Lazy<Databases>(() =>
                Databases.Read([.. start.Options.AdditionalFiles.Where(Databases.IsSchemaFile)], CancellationToken.None)
            );
            start.RegisterOperationAction(found => CheckSql(found, types, databases), OperationKind.InterpolatedStringHandlerCreation);
        });
    }

    private static void CheckSql(OperationAnalysisContext found, MappedTypes types, Lazy<Databases> databases)
    {
        if (found.Operation.Type.Is("MapperGen.SqlText"))
        {
            var (sql, reporter) = (
                new InterpolatedSql((IInterpolatedStringHandlerCreationOperation)found.Operation),
                new Reporter(found.Options, found.ReportDiagnostic)
            );
            QuotedHoles.Check(sql, reporter);
            EnumHoles.Check(sql, (found.Operation.Parent?.Parent as IInvocationOperation)?.Instance?.Type?.WrappedType(), types, reporter);
            if (found.Operation.Parent is IArgumentOperation { Parameter.ContainingType.Name: "MapperContext" })
            {
                SchemaNames.Check(sql, databases.Value, reporter);
            }
        }
    }
}
