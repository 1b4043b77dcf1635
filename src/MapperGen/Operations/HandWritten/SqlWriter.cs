using System.ComponentModel;
using System.Globalization;
using System.Numerics;
using MapperGen.Core;
using MapperGen.Execution;
using MapperGen.Operations;
using MapperGen.Querying;
using MapperGen.Sql;

namespace MapperGen.Infrastructure;

/// <summary>Collects one call of a hand-written statement. Each placeholder is one of its methods.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class SqlWriter
{
    private readonly ContextServices _services;
    private readonly Call _call;
    private readonly SqlBuilder _sql;

    internal SqlWriter(ContextServices services, Call call)
    {
        _services = services;
        _call = call;
        _sql = call.NewSql();
    }

    /// <summary>Appends the author's own text.</summary>
    public void Append(string text) => _sql.Append(text);

    /// <summary><c>#{name}</c></summary>
    public void Bind(SqlValue value) => _sql.Bind(value, ValueRole.Written);

    /// <summary><c>#{name}</c> for an <see cref="object"/>.</summary>
    public void BindObject(object? value) => Bind(Codecs.EncodeByType(value));

    /// <summary><c>in #{ids}</c>. Null is refused, since taken for an empty list it would make <c>NOT IN</c> reach every row.</summary>
    public void BindList<TItem>(IEnumerable<TItem>? values, Func<TItem, SqlValue> encode)
    {
        if (values is null)
        {
            throw new ArgumentException($"{_call.Statement.Id} was given a null collection for IN. Pass an empty one if that is meant.");
        }

        _sql.BindList([.. values.Select(encode)], ValueRole.Written);
    }

    /// <summary><c>${number}</c></summary>
    public void AppendNumber<TNumber>(TNumber number)
        where TNumber : INumberBase<TNumber>
    {
        if (!TNumber.IsFinite(number))
        {
            throw Unspliceable("a number that is not finite");
        }

        // After a minus sign, a bare negative number would start a comment.
        var text = number.ToString(null, CultureInfo.InvariantCulture);
        _sql.Append(text[0] == '-' ? $"({text})" : text);
    }

    /// <summary><c>${choice}</c>: the name of an enum's member.</summary>
    public void AppendEnum(Enum choice) =>
        _sql.Append(Enum.GetName(choice.GetType(), choice) ?? throw Unspliceable($"a value that {choice.GetType()} does not declare"));

    /// <summary><c>${raw}</c>. Null appends nothing.</summary>
    public void Append(RawSql? sql)
    {
        if (sql is not null)
        {
            ((SqlText)sql).WriteTo(_sql);
        }
    }

    /// <summary><c>${name}</c></summary>
    public void Append(SqlName name) => _sql.Append(name ?? throw Unspliceable("a null name"));

    /// <summary><c>${value}</c> for an <see cref="object"/>, which must hold something that could stand there by itself. Null appends nothing.</summary>
    public void AppendObject(object? value, RowMap result)
    {
        switch (value)
        {
            case null or RawSql:
                Append((RawSql?)value);
                break;
            case SqlName name:
                Append(name);
                break;
            case Enum choice:
                AppendEnum(choice);
                break;
            case PageOrder order:
                AppendOrders([order], result);
                break;
            case IEnumerable<PageOrder> orders:
                AppendOrders(orders, result);
                break;
            case float or double:
                AppendNumber(Coerce.ToDouble(value));
                break;
            case sbyte or byte or short or ushort or int or uint or long or ulong or decimal:
                AppendNumber(Coerce.ToDecimal(value));
                break;
            default:
                throw Unspliceable($"a {value.GetType()}");
        }
    }

    /// <summary><c>${orders}</c>, which may name only members of <paramref name="result"/>.</summary>
    public void AppendOrders(IEnumerable<PageOrder?>? orders, RowMap result) =>
        WindowQuery.AppendOrders(_sql, (orders ?? []).OfType<PageOrder>(), result);

    /// <summary><c>${entity.table}</c></summary>
    public void AppendTable(RowMap entity) => ScopeOf(entity, alias: null).WriteTable(entity);

    /// <summary><c>${entity.columns}</c></summary>
    public void AppendColumns(RowMap entity, string? alias = null) =>
        AppendNames(Array.FindAll(entity.Columns, column => column.IsStored && !column.Has(ColumnTraits.NotSelected)), alias);

    /// <summary><c>${entity.key}</c></summary>
    public void AppendKey(RowMap entity, string? alias = null) => AppendNames(entity.Keys, alias);

    /// <summary><c>${entity.filter(alias)}</c></summary>
    public void AppendFilter(RowMap entity, string? alias = null)
    {
        var scope = ScopeOf(entity, alias).Then("(");
        var filter = _services.Rules.FilterOf(scope.Root, DeletedRows.Hidden) ?? new RawPredicate($"1 = 1");
        filter.Write(scope);
        _sql.Append(')');
    }

    /// <summary><c>${entity.live}</c></summary>
    public void AppendLive(RowMap entity)
    {
        var scope = ScopeOf(entity, alias: null);
        scope.Then("(SELECT * FROM ").WriteTable(entity);
        _services.Rules.FilterOf(scope.Root, DeletedRows.Hidden)?.Write(scope.Then(" WHERE "));
        _sql.Append(')');
    }

    private void AppendNames(ColumnInfo[] columns, string? alias)
    {
        var start = _sql.Length;
        foreach (var column in columns)
        {
            _sql.Separate(start).AppendQualifier(alias).AppendName(column.Name);
        }
    }

    private QueryScope ScopeOf(RowMap entity, string? alias)
    {
        var scope = new QueryScope(_sql, _services.Rules, handWritten: true);
        scope.Add(new TableSlot(), entity, alias);
        return scope;
    }

    private ArgumentException Unspliceable(string what) =>
        new(
            $"{_call.Statement.Id} was given {what} for a ${{...}}. Pass a number, an enum, a SqlName, a PageOrder or RawSql.Trust(text), or bind it with #{{...}}."
        );
}
