using MapperGen;

namespace Exams;

/// <summary>Stands in for a migration tool, so that the sample starts with no set-up.</summary>
[Mapper]
public partial interface ISchemaMapper
{
    Task CreateExamTablesAsync();

    [DataSource("journal")]
    Task CreateJournalAsync();

    Task<bool> HasPlacesAsync();

    Task AddPlacesAsync();

    async Task SetUpAsync()
    {
        await CreateExamTablesAsync();
        await CreateJournalAsync();
        await (await HasPlacesAsync() ? Task.CompletedTask : AddPlacesAsync());
    }
}
