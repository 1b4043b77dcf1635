using MapperGen;

namespace QuickStart;

[TableName("user_info")]
public class User
{
    public long Id { get; set; }

    public string? Name { get; set; }

    public int? Age { get; set; }

    [TableLogic]
    public bool Deleted { get; set; }
}

public record UserRow(long Id, string? Name);
