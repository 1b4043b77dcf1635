using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Chinook;

namespace MapperGen.Tests.Crud;

// Entities as people write them.
public class Bin : Row<long>
{
    public string? Label { get; set; }
}

public record Tag(long Id)
{
    public required string Text { get; init; } = "untitled";

    public int Rank { get; init; } = 7;
}

public sealed class Ticket
{
    public Ticket(string title) => Title = title;

    public Guid Id { get; private set; }

    public string Title { get; }

    public string Shout => Title + "!";

    [TableField(Select = false)]
    public string? Secret { get; set; }

    [TableField(Exist = false)]
    public List<string> Notes { get; set; } = [];
}

[Table("legacy")]
public class Annotated
{
    [Key, Column("code"), DatabaseGenerated(DatabaseGeneratedOption.None)]
    public int Number { get; set; }

    [NotMapped]
    public string? Scratch { get; set; }

    [DatabaseGenerated(DatabaseGeneratedOption.Computed)]
    public int Stamp { get; set; }
}

public record Seat([TableId] int Line, [TableId] string Letter, string? Guest);

public class Group
{
    [TableId]
    public string? Key { get; set; }

    public int? Order { get; set; }
}

public record BinLabel(string? Label);

[Mapper]
public partial interface IBinMapper : IBaseMapper<Bin, long>, IFinder<Bin>;

public partial interface IBinMapper
{
    [Select("select label from bin where label = #{event}")]
    string? ByEvent(string @event);
}

[Mapper]
public partial interface ITagMapper : IBaseMapper<Tag, long>
{
#pragma warning disable MG0214 // The extra column is the case.
    [Select("select 'x' as extra, text, id from tag")]
    Task<Tag> ReorderedAsync();
#pragma warning restore MG0214
}

[Mapper]
public partial interface ITicketMapper : IBaseMapper<Ticket, Guid>;

[Mapper]
public partial interface IAnnotatedMapper : IBaseMapper<Annotated, int>;

[Mapper]
public partial interface ISeatMapper : IBaseMapper<Seat, (int Line, string Letter)>;

[Mapper]
public partial interface IGroupMapper : IBaseMapper<Group, string>;

[Mapper]
public partial interface IBinLabelMapper : IReadMapper<BinLabel>;
