using MapperGen.Generator.Model;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace MapperGen.Analyzers;

/// <summary>A column of a query. <paramref name="Names"/> are those by which a member can receive it.</summary>
internal sealed record SelectedColumn(SyntaxNode? Syntax, params string[] Names)
{
    public static SelectedColumn Of(MemberFacts member, SyntaxNode? syntax = null) => new(syntax, member.Name, member.Column);

    public MemberFacts? MemberIn(RowFacts row) => Names.Select(row.Find).FirstOrDefault(member => member is not null);
}

/// <summary>What a query selects and groups by, as far as one method shows it.</summary>
internal sealed class VisibleQuery
{
    private readonly MappedTypes _types;
    private readonly RowFacts _entity;

    /// <summary>The operators, latest first, back to the start or to the first that cannot be followed.</summary>
    private readonly List<IInvocationOperation> _steps = [];
    private readonly bool _showsStart;

    public VisibleQuery(IOperation wrapper, RowFacts entity, MappedTypes types)
    {
        _types = types;
        _entity = entity;

        // Code that is being typed can initialise two variables with each other, so a step can come round again.
        var next = Follow(wrapper);
        while (next is IInvocationOperation step && !Chains.IsOpaque(step) && step.Receiver().IsWrapper() && !_steps.Contains(step))
        {
            _steps.Add(step);
            next = Follow(step.Receiver()!);
        }

        _showsStart = next is not null && Chains.MakesWrapper(next);
    }

    /// <summary>Whether its last word on the selection is a <c>Select</c>.</summary>
    public bool IsChosen => LastSelect?.TargetMethod.Name == "Select";

    public bool IsDistinct => _steps.Exists(step => step.TargetMethod.Name == "Distinct");

    private IInvocationOperation? LastSelect => _steps.Find(IsSelect);

    private List<IInvocationOperation> GroupSteps => _steps.FindAll(step => step.TargetMethod.Name == "GroupBy");

    private IEnumerable<MemberFacts> UsualMembers =>
        _entity.Members.Where(member => !member.Is(MemberRoles.NotStored | MemberRoles.NotSelected));

    /// <summary>Null if it is not known.</summary>
    public List<SelectedColumn>? Selection()
    {
        if (IsChosen)
        {
            return ColumnsOf(LastSelect!);
        }

        if (!_showsStart || GroupSteps.Count > 0)
        {
            return null;
        }

        var excluded = LastSelect switch
        {
            null => [],
            { TargetMethod.Name: "SelectExcept" } step => ColumnsOf(step),
            _ => null,
        };
        if (excluded is null)
        {
            return null;
        }

        var selected = UsualMembers.Where(member => !excluded.Exists(column => column.MemberIn(_entity) == member));
        return [.. selected.Select(member => SelectedColumn.Of(member))];
    }

    /// <summary>Whether it has groups and no <c>Select</c>, and it is sure that a group can hold several different entities.</summary>
    public bool MergesEntities()
    {
        var groups = GroupSteps.ConvertAll(ColumnsOf);
        if (!_showsStart || LastSelect is not null || groups.Count == 0 || groups.Contains(null))
        {
            return false;
        }

        var grouped = groups.SelectMany(columns => columns!).Select(column => column.MemberIn(_entity)).ToList();
        var holdsKey = _entity.Keys.Any() && _entity.Keys.All(grouped.Contains);
        return !holdsKey && !UsualMembers.All(grouped.Contains);
    }

    /// <summary>
    /// The wrapper's expression; for a variable, its initializer. Null if another use of the variable may change its columns.
    /// </summary>
    private static IOperation? Follow(IOperation wrapper)
    {
        if (wrapper.Unconverted() is not ILocalReferenceOperation variable)
        {
            return wrapper.Unconverted();
        }

        var isLeftAlone = Locals.UsesOf(variable.Local, variable).All(use => use == variable || KeepsColumns(use));
        return isLeftAlone ? Locals.SourceOf(variable)?.Unconverted() : null;
    }

    private static bool IsSelect(IInvocationOperation step) => step.TargetMethod.Name.StartsWith("Select", StringComparison.Ordinal);

    private static bool KeepsColumns(IOperation use)
    {
        var steps = Chains.StepsAfter(use).TakeWhile(step => !Chains.IsCopy(step)).ToList();
        if (steps.Exists(step => Chains.IsOpaque(step) || IsSelect(step) || step.TargetMethod.Name == "GroupBy"))
        {
            return false;
        }

        var user = (steps.LastOrDefault() ?? use).User();
        return user is IExpressionStatementOperation || (user is IInvocationOperation call && call.TargetMethod.IsOurs());
    }

    private static IEnumerable<IOperation> ItemsOf(IOperation argument) =>
        argument.Unconverted() switch
        {
            IDelegateCreationOperation { Target: IAnonymousFunctionOperation lambda }
                when lambda.Body.Operations is [IReturnOperation { ReturnedValue: { } value }] => ItemsOf(value),
            IArrayCreationOperation { Initializer: { } items } => items.ElementValues,
            ICollectionExpressionOperation items => items.Elements,
            var single => [single],
        };

    // A step with a leading bool may be skipped.
    private List<SelectedColumn>? ColumnsOf(IInvocationOperation step)
    {
        if (step.Arguments is not [var only])
        {
            return null;
        }

        var columns = ItemsOf(only.Value).Select(item => ColumnOf(item.Unconverted())).ToList();
        return columns.Count == 0 || columns.Contains(null) ? null : [.. columns.OfType<SelectedColumn>()];
    }

    private SelectedColumn? ColumnOf(IOperation item)
    {
        if (item is IInvocationOperation { TargetMethod.Name: "As" } alias && alias.TargetMethod.IsOurs())
        {
            return alias.Argument("name").Text() is { } name ? new SelectedColumn(item.Syntax, name) : null;
        }

        var member = item.MemberOfColumn() is var (entity, property)
            ? _types.FactsOf(entity)?.Members.FirstOrDefault(found => found.Name == property)
            : null;
        member ??= item.Text() is { } text ? _entity.Find(text) : null;
        return member is null ? null : SelectedColumn.Of(member, item.Syntax);
    }
}
