namespace MapperGen.Core;

/// <summary>
/// The values of the current row: the narrow, typed interface that each provider implements.
/// The defaults go through <see cref="GetValue"/>; a provider overrides those it can read unboxed.
/// Getters are called only for values that are not null.
/// </summary>
internal abstract class ValueReader
{
    /// <summary>Whether reading a NULL throws, so that a member that cannot be null need not ask first.</summary>
    public bool RefusesNull { get; init; }

    public abstract int FieldCount { get; }

    public abstract string GetName(int ordinal);

    public abstract bool IsNull(int ordinal);

    /// <summary>The value in the type that the driver gives it.</summary>
    public abstract object GetValue(int ordinal);

    /// <summary>Whether <see cref="GetInt64"/> would read the value as it is, unboxed.</summary>
    public virtual bool IsInteger(int ordinal) => false;

    public virtual bool GetBoolean(int ordinal) => Coerce.ToBoolean(GetValue(ordinal));

    public virtual long GetInt64(int ordinal) => Coerce.ToInt64(GetValue(ordinal));

    public virtual double GetDouble(int ordinal) => Coerce.ToDouble(GetValue(ordinal));

    public virtual decimal GetDecimal(int ordinal) => Coerce.ToDecimal(GetValue(ordinal));

    public virtual string GetString(int ordinal) => Coerce.ToText(GetValue(ordinal));

    public virtual Guid GetGuid(int ordinal) => Coerce.ToGuid(GetValue(ordinal));

    public virtual DateTime GetDateTime(int ordinal) => Coerce.ToDateTime(GetValue(ordinal));
}
