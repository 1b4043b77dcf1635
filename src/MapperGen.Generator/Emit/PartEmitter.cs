using MapperGen.Generator.Model;

namespace MapperGen.Generator.Emit;

/// <summary>Writes the pieces of a statement: a call for each text and placeholder, and plain control flow for each tag.</summary>
/// <param name="code">Where to write.</param>
/// <param name="shared">The mapper's fields.</param>
/// <param name="locals">The method's variables.</param>
/// <param name="rows">The map that orders are checked against.</param>
internal sealed class PartEmitter(CodeWriter code, SharedNames shared, Locals locals, RowSource? rows)
{
    /// <param name="writer">The variable that holds the <c>SqlWriter</c>.</param>
    /// <param name="parts">What to write with it.</param>
    public void Write(string writer, EquatableArray<SqlPart> parts)
    {
        foreach (var part in parts)
        {
            code.At(part.Origin);
            switch (part)
            {
                case ChoicePart choice:
                    WriteChoice(writer, choice);
                    break;
                case TrimPart trim:
                    code.Block($"using ({writer}.{TrimCall(trim)})", () => Write(writer, trim.Body));
                    break;
                case ForEachPart loop:
                    WriteLoop(writer, loop);
                    break;
                case BindPart bind:
                    code.Line(bind.Code);
                    break;
                default:
                    code.Line($"{writer}.{Call(part)};");
                    break;
            }
        }
    }

    private static string TrimCall(TrimPart trim)
    {
        if (trim.Kind != TrimKind.Trim)
        {
            return $"{trim.Kind}()";
        }

        string[] arguments = [trim.Rules.Prefix, trim.Rules.Suffix, trim.Rules.PrefixOverrides, trim.Rules.SuffixOverrides];
        return $"Trim({string.Join(", ", arguments.Select(CSharp.Text))})";
    }

    /// <summary>Null for an <c>otherwise</c> that stands alone, which is a bare block.</summary>
    private static string? HeaderOf(Branch branch, bool isFirst)
    {
        if (branch.Condition is null)
        {
            return isFirst ? null : "else";
        }

        return isFirst ? $"if ({branch.Condition})" : $"else if ({branch.Condition})";
    }

    private void WriteChoice(string writer, ChoicePart choice)
    {
        for (var index = 0; index < choice.Branches.Count; index++)
        {
            var branch = choice.Branches[index];
            code.At(branch.Origin);
            code.Block(HeaderOf(branch, isFirst: index == 0), () => Write(writer, branch.Body));
        }
    }

    private void WriteLoop(string writer, ForEachPart loop)
    {
        var names = loop.Variables;
        var variables = names.Index is null ? names.Item : $"({names.Index}, {names.Item})";
        code.Block($"foreach (var {variables} in {writer}.ForEach({loop.Arguments}))", () => Write(writer, loop.Body));
    }

    private string Call(SqlPart part) =>
        part switch
        {
            TextPart text => $"Append({CSharp.Text(text.Text)})",
            BoundPart bound => BindCall(bound),
            ListPart list => $"BindList({list.Expression}, static {locals.Value} => {shared.Codec(list.Item)}.Encode({locals.Value}))",
            SplicedPart spliced => SpliceCall(spliced),
            CallStartPart call => $"BeginCall({CSharp.Text(call.Procedure)})",
            CallEndPart => "EndCall()",
            SegmentPart { Kind: SegmentKind.SqlFirst or SegmentKind.SqlComment } text => $"Append{text.Kind}({text.Wrapper})",
            SegmentPart segment => $"Append{segment.Kind}({segment.Wrapper}, {shared.Map(segment.Map)})",
            NoConditionsGuardPart guard => $"RequireNoConditions({guard.Wrapper})",
            EntityPart { Alias: { } alias } entity => $"Append{entity.Kind}({shared.Map(entity.Map)}, {CSharp.Text(alias)})",
            EntityPart entity => $"Append{entity.Kind}({shared.Map(entity.Map)})",
            _ => throw new ArgumentOutOfRangeException(nameof(part)),
        };

    private string BindCall(BoundPart bound)
    {
        var method = bound.IsOut ? "BindOut" : "Bind";
        if (bound.Value is null)
        {
            return $"{method}Object({bound.Expression})";
        }

        return $"{method}({shared.Codec(bound.Value)}.Encode({bound.Expression}))";
    }

    private string SpliceCall(SplicedPart spliced) =>
        spliced.Kind switch
        {
            SpliceKind.Sql => $"Append({spliced.Expression})",
            SpliceKind.Number => $"AppendNumber({spliced.Expression})",
            SpliceKind.Enum => $"AppendEnum({spliced.Expression})",
            SpliceKind.Orders => $"AppendOrders({spliced.Expression}, {ResultMap()})",
            _ => $"AppendObject({spliced.Expression}, {ResultMap()})",
        };

    private string ResultMap() => shared.RowMap(rows ?? RowSource.AnyValue);
}
