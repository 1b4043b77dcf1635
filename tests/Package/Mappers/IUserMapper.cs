using Entities;
using MapperGen;

namespace Mappers;

[Mapper]
public partial interface IUserMapper : IBaseMapper<User, long>
{
    [Select("select name as title from ${entity.table} ${ew.customSqlSegment}")]
    Task<Page<Caption>> CaptionsAsync(PageRequest page, Wrapper<User> ew);
}
