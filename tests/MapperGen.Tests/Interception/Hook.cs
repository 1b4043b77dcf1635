namespace MapperGen.Tests.Interception;

/// <summary>An interceptor made of lambdas.</summary>
internal sealed class Hook(string name = "hook", int order = 0) : StatementInterceptor(name, order)
{
    public Action<InterceptedStatement>? Before { get; set; }

    public Func<InterceptedStatement, Task>? After { get; set; }

    public override async ValueTask BeforeAsync(InterceptedStatement statement, CancellationToken cancellationToken)
    {
        // A blocking call has to wait for this too.
        await Task.Yield();
        Before?.Invoke(statement);
    }

    public override ValueTask AfterAsync(InterceptedStatement statement) => new(After?.Invoke(statement) ?? Task.CompletedTask);
}

[Mapper]
public partial interface IWatched
{
    [Select("select count(*) from person"), SkipInterceptors("Second")]
    Task<long> CountAsync();

    [Update("create table made (id integer)"), SkipInterceptors("guard")]
    Task MigrateAsync();
}

[Mapper, SkipInterceptors("audit")]
public partial interface IAuditTrail : IBaseMapper<Purchase, long>;

[TableName("login")]
public class Login
{
    public long Id { get; set; }

    public string? Nick { get; set; }

    [TableField("pass_phrase", Sensitive = true)]
    public string? Secret { get; set; }
}

[Mapper]
public partial interface ILogins : IBaseMapper<Login, long>;
