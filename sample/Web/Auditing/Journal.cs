using MapperGen;

namespace Exams;

[TableName("journal")]
public sealed class JournalEntry
{
    public long Id { get; set; }

    public required string Event { get; set; }

    [TableField(Fill = FieldFill.Insert)]
    public string? CreatedBy { get; set; }

    [TableField(Fill = FieldFill.Insert)]
    public DateTimeOffset CreatedAt { get; set; }
}

[Mapper, DataSource("journal")]
public partial interface IJournalMapper : IBaseMapper<JournalEntry, long>;
