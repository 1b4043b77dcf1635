namespace MapperGen;

/// <summary>Makes the keys of entities marked <see cref="IdType.AssignId"/>, in place of Snowflake ids. It must be thread-safe.</summary>
public interface IIdGenerator
{
    /// <summary>A new key for an entity of this type. It is converted to the key's type.</summary>
    object NextId(Type entityType);
}
