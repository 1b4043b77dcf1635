using System.Reflection;
using MapperGen.Generator.Tests.Ide;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace MapperGen.Generator.Tests.Audit;

/// <summary>Holds <see cref="ExpressionTable"/> to its verdicts, and the public members of columns to that table.</summary>
public class ExpressionAuditTests
{
    private static readonly string[] Compiling =
    [
        .. ExpressionTable.Working.Select(row => row.Code),
        .. ExpressionTable.Reported.Select(row => row.Code),
    ];

    // All rows share one project, in which each has a line of its own.
    private static readonly Lazy<Task<List<Diagnostic>>> Findings = new(() => Project(Compiling).DiagnoseAsync());
    private static readonly Lazy<Task<List<Diagnostic>>> Refusals = new(() => Project(ExpressionTable.Refused).DiagnoseAsync());
    private static readonly Lazy<Type> Program = new(() => Load(Project(Compiling).Generate().Output));

    public static TheoryData<string, string> Working() => [.. ExpressionTable.Working];

    public static TheoryData<string, string> Reported() => [.. ExpressionTable.Reported];

    public static TheoryData<string> Refused() => [.. ExpressionTable.Refused];

    [Theory, MemberData(nameof(Working))]
    public async Task It_means_what_it_says(string code, string sql)
    {
        var row = Array.IndexOf(Compiling, code);

        Assert.Empty(OnLine(await Findings.Value, row));
        Assert.Equal($"({sql})", ((string)Program.Value.GetMethod($"Row{row}")!.Invoke(null, null)!).Replace("\"", ""));
    }

    [Theory, MemberData(nameof(Reported))]
    public async Task It_is_reported(string code, string id) =>
        Assert.Equal([id], OnLine(await Findings.Value, Array.IndexOf(Compiling, code)));

    [Theory, MemberData(nameof(Refused))]
    public async Task It_does_not_compile(string code) =>
        Assert.Contains(OnLine(await Refusals.Value, Array.IndexOf(ExpressionTable.Refused, code)), id =>
            id.StartsWith("CS", StringComparison.Ordinal)
        );

    [Fact]
    public void Every_member_of_columns_and_conditions_has_a_row()
    {
        var compilation = Project(Compiling).Generate().Output;
        var model = compilation.GetSemanticModel(compilation.SyntaxTrees.First());
        var used = model
            .SyntaxTree.GetRoot()
            .DescendantNodes()
            .OfType<MethodDeclarationSyntax>()
            .SelectMany(method => model.GetOperation(method).DescendantsAndSelf())
            .SelectMany(MembersUsedBy)
            .Select(member => member.OriginalDefinition.ToDisplayString());
        var declared = compilation
            .GetTypeByMetadataName("MapperGen.Column")!
            .ContainingNamespace.GetTypeMembers()
            .Where(type => type.DeclaredAccessibility == Accessibility.Public)
            .SelectMany(MembersOf)
            .Select(member => member.ToDisplayString())
            .ToList();

        Assert.Contains("MapperGen.Condition.operator true(MapperGen.Condition)", declared);
        Assert.Empty(declared.Except(used));
    }

    private static Editor Project(string[] rows)
    {
        var methods = rows.Select(
            (code, row) => $"public static string Row{row}() => new QueryWrapper<Item>().Where(i => {code}).TargetSql;"
        );
        return new Editor($"public static class Rows {{ {string.Join('\n', methods)} }}") { Given = ExpressionTable.Item };
    }

    private static IEnumerable<string> OnLine(List<Diagnostic> all, int line) =>
        all.Where(found => found.Location.GetLineSpan().StartLinePosition.Line == line).Select(found => found.Id);

    private static Type Load(Compilation compilation)
    {
        using var image = new MemoryStream();
        var result = compilation.Emit(image);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        return Assembly.Load(image.ToArray()).GetType("Rows")!;
    }

    private static bool IsColumnType(ITypeSymbol? type) =>
        type is not null && (type.Name is "Column" or "Columns" or "ColumnCase" || IsColumnType(type.BaseType));

    /// <summary>The members that a type has as a column, or adds to one.</summary>
    private static IEnumerable<ISymbol> MembersOf(INamedTypeSymbol type)
    {
        // A class with extension blocks repeats their members as static methods.
        var blocks = type.GetTypeMembers().Where(block => block.IsExtension).ToList();
        var members =
            blocks.Count > 0
                ? blocks.Where(block => IsColumnType(block.ExtensionParameter!.Type)).SelectMany(block => block.GetMembers())
                : type.GetMembers()
                    .Where(member =>
                        IsColumnType(type)
                        || member is IMethodSymbol { IsExtensionMethod: true } method && IsColumnType(method.Parameters[0].Type)
                    );
        return members.Where(member =>
            member.DeclaredAccessibility == Accessibility.Public
            && member is not IMethodSymbol { MethodKind: MethodKind.Constructor or MethodKind.PropertyGet }
        );
    }

    private static IEnumerable<ISymbol> MembersUsedBy(IOperation operation) =>
        operation switch
        {
            IInvocationOperation call => [call.TargetMethod],
            IPropertyReferenceOperation property => [property.Property],
            IUnaryOperation { OperatorMethod: { } method } => [method],
            IConversionOperation { OperatorMethod: { } method } => [method],
            IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd, OperatorMethod: { } method } =>
                method.ContainingType.GetMembers("op_False"),
            IBinaryOperation { OperatorMethod: { } method } => [method],
            _ => [],
        };
}
