using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Metadata;

namespace MapperGen.Querying;

/// <summary>Keeps each tenant to its own rows.</summary>
/// <param name="current">Gives the caller's tenant; null if the context has no tenants.</param>
internal sealed class Tenants(Func<object?>? current)
{
    private readonly Ambient<bool> _isLifted = new();
    private readonly Ambient<object> _pinned = new();

    public object? CurrentOrNull()
    {
        var tenant = _pinned.Value ?? current?.Invoke();
        var isBlank = tenant is "" || Guid.Empty.Equals(tenant);
        return isBlank ? null : tenant;
    }

    /// <summary>Lifts the filter until the result is disposed.</summary>
    public IDisposable Lift() => _isLifted.Use(true);

    /// <summary>Keeps the present tenant for work that starts now and may outlive the request that it comes from.</summary>
    public IDisposable Pin() => _pinned.Use(_pinned.Value ?? current?.Invoke() ?? "");

    public Predicate? FilterOf(ScopedTable table) =>
        table.Map.Table!.Tenant is { } column && !_isLifted.Value
            ? new Comparison(table[column], "=", new ValueOperand(Current(table.Map, column)))
            : null;

    public void Fill(RowValues row)
    {
        if (row.Map.Table!.Tenant is not { } column || (_isLifted.Value && !row[column].IsUnset))
        {
            return;
        }

        var tenant = Current(row.Map, column);
        if (!row[column].IsUnset && !row[column].SameAs(tenant))
        {
            throw new TenantException(
                $"The {row.Map.TypeName} belongs to another tenant than the current one. Leave {column.Member} unset, or write it inside AllTenants()."
            );
        }

        row[column] = tenant;
    }

    private SqlValue Current(RowMap map, ColumnInfo column)
    {
        if (CurrentOrNull() is { } tenant)
        {
            return map.Encode(column, tenant, "UseTenant");
        }

        throw new TenantException(
            current is null
                ? $"{map.TypeName} has a [TenantId], and the context has no way to tell the tenant. Call UseTenant on its options."
                : $"{map.TypeName} has a [TenantId], and there is no current tenant. Set one, or work inside AllTenants()."
        );
    }
}
