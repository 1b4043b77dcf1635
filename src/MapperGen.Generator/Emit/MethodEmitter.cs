using MapperGen.Generator.Model;

namespace MapperGen.Generator.Emit;

/// <summary>Writes one method with hand-written SQL: a call for each piece of the statement, and one to run it.</summary>
internal sealed class MethodEmitter
{
    private readonly MethodModel _method;
    private readonly SharedNames _shared;
    private readonly List<string> _lines = [];
    private readonly string _item;

    public MethodEmitter(MapperModel mapper, MethodModel method, SharedNames shared)
    {
        (_method, _shared) = (method, shared);
        var taken = new HashSet<string>(method.Parameters.Select(parameter => parameter.Name));
        var (sql, count) = (CSharp.Unique("sql", taken), method.CountSql.Count > 0 ? CSharp.Unique("count", taken) : null);
        _item = CSharp.Unique("item", taken);

        var statement = shared.Field(
            "Statement", method.Name + "Statement", $"new({CSharp.Text($"{mapper.Name}.{method.Name}")}, StatementKind.{method.Kind}){CodeWriter.Initializer(method.Settings)}");
        _lines.Add($"var {sql} = this.BeginSql({statement});");
        if (method.ReadsPage)
        {
            _lines.Add($"{Page} = {sql}.Clamp({Page});");
        }

        _lines.AddRange(method.Sql.Select(part => $"{sql}.{Call(part)};"));
        if (count is not null)
        {
            _lines.Add($"var {count} = {sql}.BeginCount();");
            _lines.AddRange(method.CountSql.Select(part => $"{count}.{Call(part)};"));
        }

        _lines.Add(Run(sql, count));
    }

    private string? Page => _method.Page is null ? null : CSharp.Name(_method.Page);

    private string Rows => _shared.RowMap(_method.Result.Row ?? new RowSource(BuiltIn: "FirstColumn"));

    public void Write(CodeWriter code) => code.Block(
        $"{(_method.Result.IsAsync ? "async " : "")}{_method.ReturnType} {_method.Interface}.{CSharp.Name(_method.Name)}"
            + $"({string.Join(", ", _method.Parameters.Select(parameter => $"{parameter.Type} {CSharp.Name(parameter.Name)}"))})",
        () => _lines.ForEach(line => code.Line(line)));

    private string Call(SqlPart part) => part switch
    {
        TextPart text => $"Append({CSharp.Text(text.Text)})",
        BoundPart { Value: { } value } bound => $"Bind({_shared.Codec(value)}.Encode({bound.Expression}))",
        BoundPart bound => $"BindObject({bound.Expression})",
        ListPart list => $"BindList({list.Expression}, static {_item} => {_shared.Codec(list.Item)}.Encode({_item}))",
        SplicedPart spliced => $"{spliced.Method}({spliced.Expression}{(spliced.NeedsResult ? ", " + Rows : "")})",
        SegmentPart segment => $"{segment.Method}({segment.Wrapper}{(segment.Map is { } map ? ", " + _shared.Map(map) : "")})",
        EntityPart entity => $"{entity.Method}({_shared.Map(entity.Map)}{(entity.Alias is { } alias ? ", " + CSharp.Text(alias) : "")})",
        _ => throw new ArgumentOutOfRangeException(nameof(part)),
    };

    private string Run(string sql, string? count)
    {
        var (result, token) = (_method.Result, _method.Token is null ? "" : CSharp.Name(_method.Token));
        if (result.Shape == ResultShape.Stream)
        {
            return $"return {sql}.StreamAsync({Rows}, {(token.Length > 0 ? token : "default")});";
        }

        var io = $"Io.{(result.IsAsync ? "Async" : "Blocking")}({token})";
        var call = result.Shape switch
        {
            ResultShape.One => $"{sql}.OneAsync({Rows}, {io})",
            ResultShape.OneOrNull => $"{sql}.OneOrNullAsync({Rows}, {io})",
            ResultShape.List or ResultShape.Array => $"{sql}.ListAsync({(Page is null ? "" : Page + ", ")}{Rows}, {io})",
            ResultShape.Page => $"{sql}.PageAsync({Page}, {Rows}, {count ?? "count: null"}, {io})",
            _ => $"{sql}.ExecuteAsync({io})",
        };
        var value = result.IsAsync ? $"await {call}.ConfigureAwait(false)" : $"Io.Result({call})";
        return result.Shape switch
        {
            ResultShape.Nothing => $"{value};",
            ResultShape.AnyRowChanged => $"return {value} > 0;",
            ResultShape.Array => $"return [.. {value}];",
            _ => $"return {value};",
        };
    }
}
