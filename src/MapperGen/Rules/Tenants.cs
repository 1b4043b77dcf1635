using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>Keeps each tenant to its own rows.</summary>
/// <param name="current">Gives the caller's tenant; null if the context has no tenants.</param>
internal sealed class Tenants(Func<object?>? current)
{
    private readonly AsyncLocal<bool> _isLifted = new();

    /// <summary>Lifts the filter until the result is disposed.</summary>
    public IDisposable Lift()
    {
        var scope = new Scope(_isLifted, _isLifted.Value);
        _isLifted.Value = true;
        return scope;
    }

    public Predicate? FilterOf(ScopedTable table) => table.Map.Table!.Tenant is { } column && !_isLifted.Value
        ? new Comparison(table[column], "=", new ValueOperand(Current(table.Map, column)))
        : null;

    public void Fill(RowValues row)
    {
        if (row.Map.Table!.Tenant is not { } column || (_isLifted.Value && !row[column].IsUnset))
        {
            return;
        }

        var tenant = Current(row.Map, column);
        row[column] = row[column].IsUnset || row[column].ToInvariantText() == tenant.ToInvariantText() ? tenant : throw new TenantException(
            $"The {row.Map.TypeName} belongs to another tenant than the current one. Leave {column.Member} unset, or write it inside AllTenants().");
    }

    private SqlValue Current(RowMap map, ColumnInfo column)
    {
        if (current?.Invoke() is not { } tenant || tenant is "" || Guid.Empty.Equals(tenant))
        {
            throw new TenantException(current is null
                ? $"{map.TypeName} has a [TenantId], and the context has no way to tell the tenant. Call UseTenant on its options."
                : $"{map.TypeName} has a [TenantId], and there is no current tenant. Set one, or work inside AllTenants().");
        }

        try
        {
            return column.Codec.EncodeBoxed(tenant);
        }
        catch (Exception error) when (Coerce.IsRefusal(error))
        {
            throw new TenantException($"The current tenant is a {tenant.GetType()}, which does not fit {map.TypeName}.{column.Member}. Give UseTenant a {column.Codec.ModelType}.");
        }
    }

    private sealed class Scope(AsyncLocal<bool> isLifted, bool before) : IDisposable
    {
        public void Dispose() => isLifted.Value = before;
    }
}
