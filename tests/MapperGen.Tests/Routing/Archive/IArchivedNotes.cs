namespace MapperGen.Tests.Routing.Archive;

[Mapper]
public partial interface IArchivedNotes : IBaseMapper<Note, long>;
