using MapperGen;
using Microsoft.AspNetCore.Diagnostics;

namespace Exams;

/// <summary>Gives the errors that a client can act on their status codes.</summary>
internal sealed class DatabaseErrors : IExceptionHandler
{
    public async ValueTask<bool> TryHandleAsync(HttpContext httpContext, Exception exception, CancellationToken cancellationToken)
    {
        var (status, title) = exception switch
        {
            OptimisticLockException or DeadlockException => (StatusCodes.Status409Conflict, "The course has changed. Read it again."),
            DuplicateKeyException => (StatusCodes.Status409Conflict, "The student is enrolled already."),
            ForeignKeyException => (StatusCodes.Status400BadRequest, "There is no such exam place."),
            BadHttpRequestException bad => (bad.StatusCode, bad.Message),
            ConnectionFailedException or CommitInDoubtException => (
                StatusCodes.Status503ServiceUnavailable,
                "The database does not answer. A change may or may not be saved."
            ),
            _ => (0, null),
        };
        await (status == 0 ? Task.CompletedTask : TypedResults.Problem(statusCode: status, title: title).ExecuteAsync(httpContext));
        return status != 0;
    }
}
