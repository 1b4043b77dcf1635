using MapperGen.Generator.Model;

namespace MapperGen.Generator.Emit;

/// <summary>
/// Writes the class that opens a scope or a transaction around each marked method of a service, and passes everything else on.
/// </summary>
internal sealed class DecoratorEmitter(DecoratorModel decorator, CodeWriter code)
{
    private const string Context = "this._context";

    public static string Write(DecoratorModel decorator)
    {
        var code = CodeWriter.NewFile();
        return code.GeneratedNamespace(decorator.Namespace, [], new DecoratorEmitter(decorator, code).WriteClass).ToString();
    }

    private void WriteClass()
    {
        var header = $"internal sealed class {decorator.Name}({decorator.TypeName} service, MapperContext context) : {decorator.TypeName}";
        code.AllowRetired(decorator.UsesRetired).Block(header, WriteMembers);
    }

    private void WriteMembers()
    {
        code.Line($"private readonly {decorator.TypeName} _service = service;");
        code.Line("private readonly MapperContext _context = context;");
        foreach (var member in decorator.Members)
        {
            WriteMember(member);
        }

        foreach (var method in decorator.Methods)
        {
            WriteMethod(method);
        }
    }

    // The cast reaches a member that a derived interface hides.
    private string Service(string face) => face == decorator.TypeName ? "this._service" : $"(({face})this._service)";

    private void WriteMember(ForwardedMember member) =>
        code.Gap()
            .Block(member.Header, () =>
            {
                foreach (var accessor in member.Accessors)
                {
                    var assignment = accessor switch
                    {
                        "set" => " = value",
                        "add" => " += value",
                        "remove" => " -= value",
                        _ => "",
                    };
                    code.Line($"{accessor} => {(member.IsReference ? "ref " : "")}{Service(member.Interface)}{member.Access}{assignment};");
                }
            });

    private void WriteMethod(DecoratedMethod method)
    {
        // The scope has to last until the task is done.
        var awaits = method.Returns is Returns.Task or Returns.TaskOfValue && (method.Scopes.Count > 0 || method.Transaction is not null);
        var start = method.Returns switch
        {
            Returns.Nothing => "",
            Returns.Reference => "return ref ",
            Returns.Task when awaits => "",
            _ => "return ",
        };
        var run = method.Transaction is { } settings ? Transact(method, settings) : Call(method, method.Token);
        void Body() => code.Line($"{start}{(awaits ? $"await {run}.ConfigureAwait(false)" : run)};");

        code.Gap()
            .Block((awaits ? "async " : "") + method.Header, () =>
            {
                code.Lines(method.Scopes.Select(scope => $"using ({Context}.{scope})"));
                if (method.Scopes.Count > 0)
                {
                    code.Block(null, Body);
                }
                else
                {
                    Body();
                }
            });
    }

    /// <summary>The call of the real service, with <paramref name="token"/> in place of the method's own.</summary>
    private string Call(DecoratedMethod method, string? token)
    {
        var arguments = method.Arguments.Select(argument => argument == method.Token ? token : argument);
        return $"{Service(method.Interface)}.{method.Call}({string.Join(", ", arguments)})";
    }

    private string Transact(DecoratedMethod method, EquatableArray<Setting> settings)
    {
        var options = settings.Count == 0 ? "new TransactOptions()" : "new TransactOptions" + CSharp.Initializer(settings);
        var origin = $"file: {CSharp.Text(method.Id)}, line: 0";
        if (method.Returns is not (Returns.Task or Returns.TaskOfValue))
        {
            return $"{Context}.Transact({options}, () => {Call(method, method.Token)}, {origin})";
        }

        // The service gets the token that the transaction's timeout cancels too.
        var token = CSharp.Unique("token", [.. method.Arguments]);
        var callback = $"async {token} => await {Call(method, token)}.ConfigureAwait(false)";
        var callersToken = method.Token is null ? "" : method.Token + ", ";
        return $"{Context}.TransactAsync({options}, {callback}, {callersToken}{origin})";
    }
}
