using Exams;
using MapperGen;

var builder = WebApplication.CreateSlimBuilder(args);
builder.Services.AddOpenApi().AddProblemDetails().AddExceptionHandler<DatabaseErrors>().AddHttpContextAccessor();
builder.Services.ConfigureHttpJsonOptions(json => json.SerializerOptions.TypeInfoResolverChain.Insert(0, AppJson.Default));
builder.Services.AddSingleton<IFillHandler, AuditFill>().AddSingleton<IEnrolling, Enrolling>();
builder.Services.AddMapperGen(builder.Configuration, options => options.AddSqlite().AddPostgreSql().AddMySql()).AddMappers();
builder.Services.AddHealthChecks().AddMapperGen();

var app = builder.Build();
app.UseExceptionHandler();
app.MapOpenApi();
app.MapHealthChecks("/health");
app.MapCourses();
app.MapGet("/places", (IPlaceMapper places, CancellationToken ct) => places.TreeAsync(ct));
app.MapGet("/journal", (IJournalMapper journal, CancellationToken ct) =>
    journal.Query().OrderByDesc(entry => entry.Id).Limit(50).ListAsync(ct)
);

if (app.Configuration["Dashboard:Password"] is var password && (password is not null || app.Environment.IsDevelopment()))
{
    app.MapMapperDashboard("/mappergen", page => (page.User, page.Password) = (password is null ? null : "admin", password));
}

await app.Services.GetRequiredService<ISchemaMapper>().SetUpAsync();
await app.RunAsync();
