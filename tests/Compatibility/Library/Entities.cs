using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;

[assembly: MapperDefaults(LogicDeleteField = "Deleted")]

namespace Library;

[TableName("person")]
public class Person
{
    public long Id { get; private set; }
    public required string Name { get; init; }
    public int? Age { get; set; }
    public Level? Level { get; set; }

    [TableField("city_name", Condition = FieldCondition.LikeRight)]
    public string? City { get; set; }

    [TableField(Exist = false)]
    public List<Purchase> Purchases { get; set; } = [];
}

[TableName("purchase")]
public class Purchase
{
    public long Id { get; set; }
    public long PersonId { get; set; }

    [OrderBy]
    public decimal Total { get; set; }
    public bool Deleted { get; set; }
}

/// <summary>An entity with every rule.</summary>
[TableName("doc")]
public class Doc : Model<Doc, long>
{
    [TableId(IdType.AssignId)]
    public long Id { get; set; }

    [TableField(UpdateStrategy = FieldStrategy.NotEmpty)]
    public string? Title { get; set; }

    [TableField(Select = false, Sensitive = true)]
    public string? Secret { get; set; }

    [TableField(Update = "%s + 1")]
    public int Edits { get; set; }

    [TableField(Fill = FieldFill.Insert)]
    public DateTime CreatedAt { get; set; }

    [TableField(Fill = FieldFill.InsertUpdate)]
    public string? UpdatedBy { get; set; }

    [Version]
    public int Version { get; set; }

    [TenantId]
    public string? Tenant { get; set; }

    [TableLogic(Live = "Y", Deleted = "N")]
    public string? Alive { get; set; }
}

public record Seat([TableId] int Line, [TableId] string Letter, string? Guest);

[Table("badge")]
public class Badge
{
    [Key]
    public Guid Code { get; set; }

    [Column("label")]
    public string? Text { get; set; }

    [NotMapped]
    public int Shown { get; set; }
}

/// <summary>It has no mapper here. The application's own generator meets it as a compiled type.</summary>
[TableName("note")]
public class Note
{
    public long Id { get; private set; }
    public string? Words { get; set; }
}

[Projection]
public record Spending(long PersonId, decimal Spent, long Orders);

public record Brief(long Id, string Name);

public record Receipt(long Id, decimal Total);

public record Buyer(long Id, string Name, [Nested("o_")] List<Receipt> Receipts);

public record Search(string? Name = null, int? Age = null, long[]? Ids = null, bool IsDescending = false);

public abstract record Customer(long Id, string Name);

public record Regular(long Id, string Name) : Customer(Id, Name);

public record Patron(long Id, string Name, int Years) : Customer(Id, Name);

public class Bill
{
    public long Id { get; set; }
    public Brief? Payer { get; set; }
}

public sealed class Author : IFillHandler
{
    public void OnInsert(FillContext context) => context.Set("UpdatedBy", "maker");

    public void OnUpdate(FillContext context) => context.Set("UpdatedBy", "editor");
}
