using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace MapperGen.Analyzers;

/// <summary>Finds an update by an entity that the same method has read with only some of its columns.</summary>
internal static class PartlyReadEntities
{
    private const int MaxSteps = 32;

    private static readonly string[] Updates =
    [
        "UpdateById",
        "UpdateAllById",
        "UpdateBatchById",
        "Update",
        "InsertOrUpdate",
        "InsertOrUpdateBatch",
        "SaveOrUpdate",
        "SaveOrUpdateBatch",
    ];

    /// <summary>The methods of tasks, lists and LINQ that hand on the objects that they are given.</summary>
    private static readonly string[] Passing =
    [
        "ConfigureAwait",
        "First",
        "FirstOrDefault",
        "Single",
        "SingleOrDefault",
        "Last",
        "LastOrDefault",
        "ElementAt",
        "Find",
        "FindAll",
        "Where",
        "Take",
        "Skip",
        "OrderBy",
        "OrderByDescending",
        "ToList",
        "ToArray",
    ];

    public static void Check(Call call)
    {
        if (!Updates.Contains(call.Name) || call.Argument("columns") is not null)
        {
            return;
        }

        var written = call.Argument("entity") ?? call.Argument("entities") ?? call.Operation.Instance;
        if (written is null || ReadOf(written) is not { } origin)
        {
            return;
        }

        if (call.Entity is not { } entity || MembersRead(call with { Operation = origin }, call.EntityType, entity) is not { } read)
        {
            return;
        }

        var known = read.Select(member => member?.Name).Concat(AssignedMembers(call)).ToList();
        var writesNulls = call.Name == "UpdateAllById";
        var lost = entity
            .Members.Where(member => !member.Is(PartialUpdates.NotTheCallers) && !known.Contains(member.Name))
            .Where(member => writesNulls || PartialUpdates.IsWrittenUnset(call, member))
            .Select(member => $"'{member.Name}'")
            .ToList();
        if (lost.Count > 0)
        {
            call.Reporter.Report(Rules.PartlyReadEntity, call.NameSyntax, call.Method.Name, string.Join(", ", lost));
        }
    }

    /// <summary>Null if it is not known which they are.</summary>
    private static IEnumerable<MemberFacts?>? MembersRead(Call read, ITypeSymbol? type, RowFacts entity)
    {
        if (WrittenSelections.SqlOf(read.Operation) is { } sql)
        {
            return WrittenSelections.MembersFilledBy(sql, entity);
        }

        if (!read.EntityType.SameAs(type) || Selections.WrapperOf(read) is not { } wrapper)
        {
            return null;
        }

        return new VisibleQuery(wrapper, entity, read.Types).Selection()?.Select(column => column.MemberIn(entity));
    }

    /// <summary>The call of MapperGen's, or of a hand-written statement, that the entity or the list came from.</summary>
    private static IInvocationOperation? ReadOf(IOperation written)
    {
        var value = written;
        for (var step = 0; step < MaxSteps && value is not null; step++)
        {
            if (value is IInvocationOperation call && (call.TargetMethod.IsOurs() || WrittenSelections.SqlOf(call) is not null))
            {
                return call;
            }

            value = SourceOf(value);
        }

        return null;
    }

    private static IOperation? SourceOf(IOperation value) =>
        value switch
        {
            IConversionOperation conversion => conversion.Operand,
            IAwaitOperation awaited => awaited.Operation,
            ICoalesceOperation choice => choice.Value,
            IWithOperation copy => copy.Operand,
            ILocalReferenceOperation variable => Locals.SourceOf(variable),
            IArrayElementReferenceOperation item => item.ArrayReference,
            ICollectionExpressionOperation { Elements: [var first, ..] } => first,
            IPropertyReferenceOperation part when part.Property.IsIndexer || part.Property.Name is "Records" or "Result" => part.Instance,
            IInvocationOperation call when Passing.Contains(call.TargetMethod.Name) => call.Receiver(),
            _ => null,
        };

    // On any object of the type, since a loop or a lambda gives the same entity other names.
    private static IEnumerable<string?> AssignedMembers(Call call) =>
        call
            .Operation.Root()
            .Descendants()
            .OfType<ISimpleAssignmentOperation>()
            .Select(assignment => assignment.Target as IMemberReferenceOperation)
            .Where(target => target?.Instance?.Type.SameAs(call.EntityType) == true)
            .Select(target => target!.Member.Name);
}
