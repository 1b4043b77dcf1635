using MapperGen.Generator.Model;

namespace MapperGen.Generator.Emit;

/// <summary>Writes the pieces of a statement: a call for each text and placeholder, and plain control flow for each tag.</summary>
/// <param name="code">Where to write.</param>
/// <param name="shared">The mapper's fields.</param>
/// <param name="locals">The method's variables.</param>
/// <param name="rows">The map that orders are checked against.</param>
internal sealed class PartEmitter(CodeWriter code, SharedNames shared, Locals locals, RowSource? rows)
{
    public void Write(string writer, EquatableArray<SqlPart> parts)
    {
        foreach (var part in parts)
        {
            code.At(part.Origin);
            _ = part switch
            {
                ChoicePart choice => Choose(writer, choice),
                TrimPart trim => code.Block($"using ({writer}.{trim.Call})", () => Write(writer, trim.Body)),
                ForEachPart loop => code.Block($"foreach (var {loop.Variables} in {writer}.ForEach({loop.Arguments}))", () =>
                    Write(writer, loop.Body)
                ),
                BindPart bind => code.Line(bind.Code),
                _ => code.Line($"{writer}.{Call(part)};"),
            };
        }
    }

    private CodeWriter Choose(string writer, ChoicePart choice)
    {
        for (var index = 0; index < choice.Branches.Count; index++)
        {
            var (condition, body, origin) = choice.Branches[index];
            code.At(origin)
                .Block(
                    condition is not null ? $"{(index > 0 ? "else " : "")}if ({condition})"
                        : index > 0 ? "else"
                        : null,
                    () => Write(writer, body)
                );
        }

        return code;
    }

    private string Call(SqlPart part) =>
        part switch
        {
            TextPart text => $"Append({CSharp.Text(text.Text)})",
            BoundPart { Value: { } value } bound =>
                $"{(bound.IsOut ? "BindOut" : "Bind")}({shared.Codec(value)}.Encode({bound.Expression}))",
            BoundPart bound => $"{(bound.IsOut ? "BindOutObject" : "BindObject")}({bound.Expression})",
            ListPart list => $"BindList({list.Expression}, static {locals.Value} => {shared.Codec(list.Item)}.Encode({locals.Value}))",
            SplicedPart spliced =>
                $"{spliced.Method}({spliced.Expression}{(spliced.NeedsResult ? ", " + shared.RowMap(rows ?? RowSource.AnyValue) : "")})",
            SegmentPart segment => $"{segment.Method}({segment.Wrapper}{(segment.Map is { } map ? ", " + shared.Map(map) : "")})",
            EntityPart entity => $"{entity.Method}({shared.Map(entity.Map)}{(entity.Alias is { } alias ? ", " + CSharp.Text(alias) : "")})",
            _ => throw new ArgumentOutOfRangeException(nameof(part)),
        };
}
