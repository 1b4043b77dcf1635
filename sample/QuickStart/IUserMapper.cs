using MapperGen;

namespace QuickStart;

[Mapper]
public partial interface IUserMapper : IBaseMapper<User, long>
{
    [Select("select a.id, a.name from ${entity.live} a ${ew.customSqlSegment}")]
    Task<Page<UserRow>> SearchAsync(PageRequest page, Wrapper<User> ew, CancellationToken ct = default);
}
