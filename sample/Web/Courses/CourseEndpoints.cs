using MapperGen;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Exams;

internal static class CourseEndpoints
{
    private const int LongestText = 100;

    public static void MapCourses(this WebApplication app)
    {
        var group = app.MapGroup("/courses");
        group.MapGet("/", SearchAsync);
        group.MapPost("/", AddAsync);
        group.MapGet("/{id:long}", GetAsync);
        group.MapDelete("/{id:long}", async (long id, ICourseMapper courses, CancellationToken ct) =>
            Outcome(await courses.DeleteByIdAsync(id, ct))
        );
        group.MapPost("/{id:long}/restore", async (long id, ICourseMapper courses, CancellationToken ct) =>
            Outcome(await courses.RestoreByIdAsync(id, ct))
        );
        group.MapPost("/{id:long}/enrolments", EnrolAsync);
    }

    internal static async Task<Results<Ok<Page<CourseRow>>, ProblemHttpResult>> SearchAsync(
        ICourseMapper courses,
        CancellationToken ct,
        string? keyword = null,
        int page = 1,
        int size = 10,
        string orderBy = "id"
    )
    {
        var wrapper = new QueryWrapper<Course>()
            .And(!string.IsNullOrWhiteSpace(keyword), any =>
                any.Like("c.title", keyword).Or().Like("e.name", keyword).Or().Like("t.name", keyword)
            )
            .OrderByAsc("c.id");
        try
        {
            return TypedResults.Ok(
                await courses.SearchAsync(new PageRequest(page, size) { Orders = [PageOrder.Asc(orderBy)] }, wrapper, ct)
            );
        }
        catch (ArgumentException error)
        {
            return Problem(StatusCodes.Status400BadRequest, error.Message);
        }
    }

    internal static async Task<Results<Created<Course>, ProblemHttpResult>> AddAsync(
        NewCourse request,
        ICourseMapper courses,
        CancellationToken ct
    )
    {
        if (request is not { Title: { Length: > 0 and <= LongestText } title, Seats: > 0 })
        {
            return Problem(
                StatusCodes.Status400BadRequest,
                $"A course needs a title of at most {LongestText} characters, and at least one seat."
            );
        }

        var course = new Course
        {
            Title = title,
            PlaceId = request.PlaceId,
            FreeSeats = request.Seats,
        };
        await courses.InsertAsync(course, ct);
        return TypedResults.Created($"/courses/{course.Id}", course);
    }

    internal static async Task<Results<Ok<Course>, NotFound>> GetAsync(long id, ICourseMapper courses, CancellationToken ct) =>
        await courses.SelectByIdAsync(id, ct) is { } course ? TypedResults.Ok(course) : TypedResults.NotFound();

    internal static async Task<Results<Ok<Enrolment>, NotFound, ProblemHttpResult>> EnrolAsync(
        long id,
        EnrolmentRequest request,
        ICourseMapper courses,
        IEnrolling enrolling,
        CancellationToken ct
    ) =>
        request.Student is not { Length: > 0 and <= LongestText } student
            ? Problem(StatusCodes.Status400BadRequest, $"A student needs a name of at most {LongestText} characters.")
        : await courses.SelectByIdAsync(id, ct) is not { } course ? TypedResults.NotFound()
        : course.Version != request.Version ? Problem(StatusCodes.Status409Conflict, "The course has changed. Read it again.")
        : course.FreeSeats == 0 ? Problem(StatusCodes.Status409Conflict, "The course is full.")
        : TypedResults.Ok(await enrolling.EnrolAsync(course, student, ct));

    private static Results<NoContent, NotFound> Outcome(int rows) => rows == 1 ? TypedResults.NoContent() : TypedResults.NotFound();

    private static ProblemHttpResult Problem(int status, string title) => TypedResults.Problem(statusCode: status, title: title);
}
