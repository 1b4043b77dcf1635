using MapperGen;

namespace Exams;

public sealed class Enrolment
{
    public long Id { get; set; }

    public long CourseId { get; set; }

    public required string Student { get; set; }
}

/// <summary>A request for a seat, by someone who has seen the course at that version.</summary>
public sealed record EnrolmentRequest(string? Student, int Version);

[Mapper]
public partial interface IEnrolmentMapper : IBaseMapper<Enrolment, long>;

public interface IEnrolling
{
    /// <summary>Takes one of the course's seats, which it must have.</summary>
    [Transactional]
    Task<Enrolment> EnrolAsync(Course course, string student, CancellationToken ct);
}

internal sealed class Enrolling(MapperContext db, ICourseMapper courses, IEnrolmentMapper enrolments, IJournalMapper journal) : IEnrolling
{
    public async Task<Enrolment> EnrolAsync(Course course, string student, CancellationToken ct)
    {
        course.FreeSeats--;
        await courses.UpdateByIdAsync(course, c => [c.FreeSeats], ct);

        var enrolment = new Enrolment { CourseId = course.Id, Student = student };
        await enrolments.InsertAsync(enrolment, ct);

        // The journal is in another database, and so outside this transaction.
        db.CurrentTransaction!.AfterCommit(() =>
            journal.InsertAsync(new JournalEntry { Event = $"{student} has enrolled in course {course.Id}" })
        );
        return enrolment;
    }
}
