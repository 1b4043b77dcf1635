using MapperGen.Infrastructure;
using MapperGen.Sql.Syntax;

namespace MapperGen.Querying;

/// <summary>The select list of a built-in query.</summary>
internal sealed class Selection
{
    private readonly QueryScope _scope;
    private readonly bool _isChosen;
    private readonly QueryModel _query;
    private List<Column>? _items;

    public Selection(QueryModel query, QueryScope scope)
    {
        _query = query;
        _scope = scope;
        _isChosen = query.Selection.Length > 0 || query.Groups.Length > 0;

        // A selection that may be empty is listed at once, which refuses it.
        if (_isChosen || query.ColumnFilter is not null || !Array.Exists(scope.Root.Map.Columns, IsSelectedByDefault))
        {
            _items = ListItems();
        }
    }

    /// <summary>The entity's own columns are listed only if somebody asks, which the commonest queries do not.</summary>
    public List<Column> Items => _items ??= ListItems();

    /// <summary>Whether it holds the user's SQL, which may be several columns or an aggregate.</summary>
    public bool HasRawSql => _isChosen && Items.Exists(item => item.Operand is RawOperand);

    public bool HasAggregate => _isChosen && Items.Exists(item => item.Operand.IsAggregate);

    /// <summary>The columns that are selected because the groups hold the key. Some databases want them in <c>GROUP BY</c> too.</summary>
    public Operand[] ImpliedGroups { get; private set; } = [];

    /// <summary>Names the columns so that the members of <paramref name="result"/> receive them, and refuses names that would get lost.</summary>
    public void FitTo(RowMap result)
    {
        if (result.HasMembers && _query.Groups.Length > 0 && _query.Selection.Length == 0)
        {
            SelectRowsOfGroups(result);
        }

        if (!result.HasMembers || (!_isChosen && result == _scope.Root.Map))
        {
            return;
        }

        if (!_isChosen && _scope.Tables.Count > 1)
        {
            throw new ArgumentException(
                $"A join selects its first table's columns, which would pass for those of a {result.TypeName}. Choose the columns with Select."
            );
        }

        if (!_isChosen && Items.FindAll(item => MemberFor(item, result) is not null) is { Count: > 0 } wanted)
        {
            Items.Clear();
            Items.AddRange(wanted);
        }

        var taken = new HashSet<ColumnInfo>();
        for (var index = 0; index < Items.Count; index++)
        {
            Items[index] = Fit(index, result, taken);
        }
    }

    public void Replace(Column only)
    {
        Items.Clear();
        Items.Add(only);
    }

    /// <summary>The operand behind a name: that of the selected column with this alias, else itself.</summary>
    public Operand Unalias(Operand operand)
    {
        if (operand is not NamedOperand { Name.Qualifier: null } named)
        {
            return operand;
        }

        var aliased = Items.Find(item => NameComparer.Instance.Equals(item.Alias, named.Name.Name));
        return aliased?.Operand ?? operand;
    }

    /// <summary>The operand, written so that no selected column's alias can be taken for it.</summary>
    public Operand Unshadow(Operand operand)
    {
        if (_items is null || operand.ColumnIn(_scope) is not { Qualifier: null } column)
        {
            return operand;
        }

        var isShadowed = _items.Exists(item =>
            string.Equals(item.Alias, column.Info.Name, StringComparison.OrdinalIgnoreCase) && !item.Operand.IsSameColumn(operand, _scope)
        );
        return isShadowed ? new TableQualifiedOperand(column) : operand;
    }

    /// <summary>The selected column that a request's order names.</summary>
    public Operand OperandOf(PageOrder order, RowMap result)
    {
        var member = result.HasMembers ? WindowQuery.MemberOf(order, result) : null;
        return Items.Find(item => member is not null ? MemberFor(item, result) == member : IsCalled(item, order.Name))?.Operand
            ?? throw WindowQuery.NotSelected(order);
    }

    /// <summary>The operand's number in the list, from 1; zero if it is not there or the number cannot be known.</summary>
    public int PositionOf(Operand operand)
    {
        // The user's SQL may be several columns, so nothing after it can be counted.
        var index = Items.FindIndex(item => item.Operand is RawOperand || item.Operand.IsSame(operand, _scope));
        return index >= 0 && Items[index].Operand is not RawOperand ? index + 1 : 0;
    }

    public void Write()
    {
        var start = _scope.Sql.Length;
        if (_items is null)
        {
            WriteDefaultColumns(start);
            return;
        }

        foreach (var item in _items)
        {
            _scope.Sql.Separate(start);
            item.Operand.Write(_scope);
            if (item.Alias is not null)
            {
                _scope.Sql.Append(" AS ").AppendName(item.Alias);
            }
        }
    }

    private static bool IsSelectedByDefault(ColumnInfo column) => column.IsStored && !column.Has(ColumnTraits.NotSelected);

    private void WriteDefaultColumns(int start)
    {
        foreach (var column in _scope.Root.Map.Columns)
        {
            if (IsSelectedByDefault(column))
            {
                _scope.Sql.Separate(start);
                _scope.Write(new ResolvedColumn(_scope.Root, column, _scope.Root.Alias));
            }
        }
    }

    /// <summary>The item as it must be selected to fill its member, which joins the <paramref name="taken"/> ones.</summary>
    private Column Fit(int index, RowMap result, HashSet<ColumnInfo> taken)
    {
        var item = Items[index];
        var member = MemberFor(item, result);
        var column = item.Operand.ColumnIn(_scope)?.Info;
        if (member is null)
        {
            // A plain column may go unread, and the user's SQL names its own columns.
            if (item.Alias is null && (column is not null || item.Operand is RawOperand))
            {
                return item;
            }

            var alias = item.Alias is null ? "" : $", '{item.Alias}',";
            throw new ArgumentException(
                $"Column {index + 1} of the selection{alias} matches no member of {result.TypeName}. Name it with As, after one of: {result.MemberNames()}."
            );
        }

        if (!taken.Add(member))
        {
            throw new ArgumentException(
                $"Two selected columns would both fill {result.TypeName}.{member.Member}. Name one of them with As."
            );
        }

        if (item.Operand is CaseOperand && item.Operand.CodecIn(_scope)!.ModelType == member.Codec.ModelType)
        {
            item = new Column(item.Operand.StoredAs(member.Codec, beside: null), item.Alias);
        }

        if (item.Operand.CodecIn(_scope) is { } codec && codec.ModelType == member.Codec.ModelType && !codec.EncodesLike(member.Codec))
        {
            throw new ArgumentException(
                $"{result.TypeName}.{member.Member} would misread its column, which is stored in another way. Give it the same converter, Enum or Json setting as the entity's member."
            );
        }

        var needsAlias = item.Alias is null && result.Find(column!.Name) != member;
        return needsAlias ? new Column(item.Operand, member.Name) : item;
    }

    private List<Column> ListItems()
    {
        if (_query.Selection.Length > 0)
        {
            return [.. _query.Selection];
        }

        // Only the groups' own keys have one value in each group.
        if (_isChosen)
        {
            return [.. _query.Groups.Select(group => new Column(group))];
        }

        var items = EntityColumns();
        if (items.Count == 0)
        {
            throw new ArgumentException($"The wrapper leaves no column of {_scope.Root.Map.TypeName} to select. Keep at least one.");
        }

        return items;
    }

    private List<Column> EntityColumns()
    {
        var root = _scope.Root;
        var kept = root.Map.Columns.Where(column => IsSelectedByDefault(column) && (_query.ColumnFilter?.Invoke(column, _scope) ?? true));
        return [.. kept.Select(column => new Column(root[column]))];
    }

    /// <summary>Without a <c>Select</c>, a group gives a whole row if it stands for one. An entity is never made of less.</summary>
    private void SelectRowsOfGroups(RowMap result)
    {
        var root = _scope.Root;
        var columns = EntityColumns().FindAll(item => MemberFor(item, result) is not null);
        var ungrouped = columns.ConvertAll(item => item.Operand).FindAll(operand => !IsGrouped(operand));
        var holdsKey = root.Map.Keys.Length > 0 && Array.TrueForAll(root.Map.Keys, key => IsGrouped(root[key]));
        if (result == root.Map && !holdsKey && ungrouped.Count > 0)
        {
            throw new ArgumentException(
                $"A group of {result.TypeName} rows is no {result.TypeName}, since it has no one value for "
                    + $"{ungrouped[0].ColumnIn(_scope)?.Info.Member}. Say with Select what to read from each group, or group by the key."
            );
        }

        // In a join, another type's members may be meant for the other tables' columns.
        var wantsRows = result == root.Map || (holdsKey && _scope.Tables.Count == 1);
        if (wantsRows && columns.Count > 0)
        {
            _items = columns;
            ImpliedGroups = [.. ungrouped];
        }
    }

    private bool IsGrouped(Operand column) => Array.Exists(_query.Groups, group => group.IsSameColumn(column, _scope));

    private ColumnInfo? MemberFor(Column item, RowMap result)
    {
        if (item.Alias is not null)
        {
            return result.Find(item.Alias);
        }

        if (item.Operand.ColumnIn(_scope)?.Info is not { } column)
        {
            return null;
        }

        return result.Find(column.Member) ?? result.Find(column.Name);
    }

    private bool IsCalled(Column item, string name) =>
        item.Alias is not null
            ? NameComparer.Instance.Equals(item.Alias, name)
            : item.Operand.ColumnIn(_scope) is { } column && column.Table.Map.Find(name) == column.Info;
}
