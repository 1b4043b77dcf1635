namespace MapperGen.Benchmarks;

public record Post
{
    public long Id { get; set; }

    public string Title { get; set; } = "";

    public string? Body { get; set; }

    public int Views { get; set; }

    public int? Rating { get; set; }

    public double Score { get; set; }

    public bool Published { get; set; }

    public DateTime Created { get; set; }
}

[Mapper]
public partial interface IPostMapper : IBaseMapper<Post, long>;
