namespace MapperGen.Tests.Rules;

public class Measurement
{
    [TableId(IdType.Auto)]
    public long Id { get; set; }

    [TableId]
    public int Station { get; set; }

    public int? Amount { get; set; }
}

public record Parcel([TableId(IdType.AssignUuid)] Guid Id, [TableId] int Depot);

[Mapper]
public partial interface IMeasurementMapper : IBaseMapper<Measurement, (long Id, int Station)>;

[Mapper]
public partial interface IParcelMapper : IBaseMapper<Parcel, (Guid Id, int Depot)>;

/// <summary>A composite key whose first part is generated. SQLite can number only a key of one column.</summary>
public class GeneratedKeyPartTests
{
    [Theory]
    [InlineData(Target.PostgreSql, 1)]
    [InlineData(Target.PostgreSql, 3)]
    [InlineData(Target.PostgreSql, 300)]
    [InlineData(Target.MariaDb, 1)]
    [InlineData(Target.MariaDb, 3)]
    [InlineData(Target.MariaDb, 300)]
    public async Task Each_row_gets_its_number_and_keeps_the_rest_of_its_key(Target target, int count)
    {
        await using var db = await CreateAsync(target);
        var mapper = IMeasurementMapper.Create(db.Context);
        List<Measurement> rows = [.. Enumerable.Range(0, count).Select(station => new Measurement { Station = station })];

        await (count == 1 ? mapper.InsertAsync(rows[0]) : mapper.InsertBatchAsync(rows));

        Assert.Equal(Enumerable.Range(1, count), rows.Select(row => (int)row.Id));
        Assert.Equal(rows.Select(row => $"{row.Id}|{row.Station}"), await db.RowsAsync("select id, station from measurement order by id"));
    }

    [Theory]
    [InlineData(Target.PostgreSql)]
    [InlineData(Target.MariaDb)]
    public async Task InsertOrUpdate_inserts_without_a_number_and_updates_with_one_even_if_the_rest_is_zero(Target target)
    {
        await using var db = await CreateAsync(target);
        var mapper = IMeasurementMapper.Create(db.Context);
        var row = new Measurement { Amount = 1 };

        await mapper.InsertOrUpdateAsync(row);
        row.Amount = 2;
        await mapper.InsertOrUpdateAsync(row);
        await mapper.InsertOrUpdateBatchAsync([new Measurement { Id = 1, Amount = 3 }, new Measurement { Amount = 4 }]);

        Assert.Equal(["1|0|3", "2|0|4"], await db.RowsAsync("select id, station, amount from measurement order by id"));
    }

    [Theory, EachDatabase]
    public async Task A_first_part_can_be_a_new_UUID(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, "create table parcel (id @guid, depot int, primary key (id, depot))");
        var mapper = IParcelMapper.Create(db.Context);
        var parcel = new Parcel(Guid.Empty, 4);

        await mapper.InsertAsync(parcel);

        Assert.Equal((7, parcel), (parcel.Id.Version, await mapper.SelectByIdAsync((parcel.Id, 4))));
    }

    private static Task<TestDatabase> CreateAsync(Target target) =>
        TestDatabase.CreateAsync(
            target,
            $"create table measurement (id {(target == Target.MariaDb ? "bigint auto_increment" : "bigserial")}, station int, amount int, primary key (id, station))"
        );
}
