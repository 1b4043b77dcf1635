using Entities;
using MapperGen;

namespace Mappers;

[Mapper]
public partial interface IUserMapper : IBaseMapper<User, long>
{
    [Select("select name as title from ${entity.table} ${ew.customSqlSegment}")]
    Task<Page<Caption>> CaptionsAsync(PageRequest page, Wrapper<User> ew);

    Task<List<Team>> TeamsAsync(List<string> names);
}

public record Team(string Name, List<Caption> Others);
