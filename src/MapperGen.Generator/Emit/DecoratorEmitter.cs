using MapperGen.Generator.Model;

namespace MapperGen.Generator.Emit;

/// <summary>Writes the class that opens a scope or a transaction around each marked method of a service, and passes everything else on.</summary>
internal sealed class DecoratorEmitter(DecoratorModel decorator, CodeWriter code)
{
    public static string Write(DecoratorModel decorator)
    {
        var code = CodeWriter.NewFile();
        return code.GeneratedNamespace(decorator.Namespace, [], new DecoratorEmitter(decorator, code).WriteClass).ToString();
    }

    private static string Context => "this._context";

    private void WriteClass() =>
        code.AllowRetired(decorator.UsesRetired)
            .Block(
                $"internal sealed class {decorator.Name}({decorator.TypeName} service, MapperContext context) : {decorator.TypeName}",
                () =>
                {
                    code.Line($"private readonly {decorator.TypeName} _service = service;")
                        .Line("private readonly MapperContext _context = context;");
                    decorator.Members.ToList().ForEach(WriteMember);
                    decorator.Methods.ToList().ForEach(WriteMethod);
                }
            );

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
                method.Scopes.ToList().ForEach(scope => code.Line($"using ({Context}.{scope})"));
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

    private string Call(DecoratedMethod method, string? token) =>
        $"{Service(method.Interface)}.{method.Call}({string.Join(", ", method.Arguments.Select(argument => argument == method.Token ? token : argument))})";

    private string Transact(DecoratedMethod method, EquatableArray<Setting> settings)
    {
        var options = settings.Count == 0 ? "new TransactOptions()" : "new TransactOptions" + CodeWriter.Initializer(settings);
        var origin = $"file: {CSharp.Text(method.Id)}, line: 0";
        if (method.Returns is not (Returns.Task or Returns.TaskOfValue))
        {
            return $"{Context}.Transact({options}, () => {Call(method, method.Token)}, {origin})";
        }

        // The service gets the token that the transaction's timeout cancels too.
        var token = CSharp.Unique("token", [.. method.Arguments]);
        return $"{Context}.TransactAsync({options}, async {token} => await {Call(method, token)}.ConfigureAwait(false), {(method.Token is null ? "" : method.Token + ", ")}{origin})";
    }
}
