using MapperGen;

namespace Exams;

public sealed class Course
{
    public long Id { get; set; }

    public required string Title { get; set; }

    public long PlaceId { get; set; }

    public int FreeSeats { get; set; }

    [Version(ThrowOnConflict = true)]
    public int Version { get; set; }

    [TableLogic]
    public bool Deleted { get; set; }

    [TableField(Fill = FieldFill.Insert)]
    public string? CreatedBy { get; set; }

    [TableField(Fill = FieldFill.InsertUpdate)]
    public string? UpdatedBy { get; set; }

    [TableField(Fill = FieldFill.InsertUpdate)]
    public DateTimeOffset UpdatedAt { get; set; }
}

public sealed record NewCourse(string? Title, long PlaceId, int Seats);

public sealed record CourseRow(long Id, string Title, int FreeSeats, int Version, string Place, string City);

[Mapper]
public partial interface ICourseMapper : IBaseMapper<Course, long>
{
    [Select(
        """
            select c.id, c.title, c.free_seats, c.version, e.name as place, t.name as city
            from ${entity.live} c
            join exam_place e on e.id = c.place_id
            join city t on t.id = e.city_id
            ${ew.customSqlSegment}
            """
    )]
    Task<Page<CourseRow>> SearchAsync(PageRequest page, Wrapper<Course> ew, CancellationToken ct);
}
