using MapperGen;

namespace Entities;

public abstract class Row<TKey>
{
    public TKey Id { get; protected set; } = default!;
}

public enum Role
{
    Guest,
    Admin,
}

[TableName("user_info")]
public class User : Row<long>
{
    public required string Name { get; init; }

    public int? Age { get; set; }

    public Role Role { get; private set; } = Role.Admin;

    public decimal Credit { get; set; }
}

[Projection]
public record Caption(string Title);
