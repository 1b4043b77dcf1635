using MapperGen;

namespace Exams;

/// <summary>Says who has made a change. MapperGen fills the times itself.</summary>
internal sealed class AuditFill(IHttpContextAccessor http) : IFillHandler
{
    private string User => http.HttpContext?.Request.Headers["X-User"] is [{ Length: > 0 and <= 100 } name] ? name : "anonymous";

    public void OnInsert(FillContext context) => context.Set(nameof(Course.CreatedBy), User).Set(nameof(Course.UpdatedBy), User);

    public void OnUpdate(FillContext context) => context.Set(nameof(Course.UpdatedBy), User);
}
