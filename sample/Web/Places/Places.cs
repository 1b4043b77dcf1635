using MapperGen;

namespace Exams;

public sealed class Province
{
    public long Id { get; set; }

    public string Name { get; set; } = "";

    public List<City> Cities { get; set; } = [];
}

public sealed class City
{
    public long Id { get; set; }

    public string Name { get; set; } = "";

    public List<ExamPlace> Places { get; set; } = [];
}

public sealed record ExamPlace(long Id, string Name);

[Mapper]
public partial interface IPlaceMapper
{
    Task<List<Province>> TreeAsync(CancellationToken ct);
}
