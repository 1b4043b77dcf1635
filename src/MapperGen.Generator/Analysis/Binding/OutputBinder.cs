using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Analysis.Binding;

/// <summary>Binds what a block selects or returns.</summary>
internal sealed class OutputBinder(SqlOutline outline, Block block)
{
    /// <param name="list">The items, and the spliced or skipped text between them.</param>
    public void Bind(IReadOnlyList<SqlNode> list)
    {
        for (var index = 0; index < list.Count; index++)
        {
            // Text that follows an item with no comma may be its alias, or more of its expression.
            var goesOn = index + 1 < list.Count && list[index + 1] is not SelectItemNode;
            var form = list[index] is SelectItemNode item && !goesOn ? FormOf(item) : OutputForm.Unknown;
            block.Outputs.Add(new Output(form, list[index]));
            new NameBinder(outline, block, Clause.Output).Bind(list[index]);
        }
    }

    private OutputForm FormOf(SelectItemNode item)
    {
        var tokens = outline.Tokens;
        var last = item.End - 1;
        var hasRawText = tokens.Any(item.Start, item.End, place => tokens[place].Depth == tokens[item.Start].Depth && outline.IsRaw(place));
        if (hasRawText || item.Value is UnknownNode || outline.IsSplice(last) || outline.IsGlued(last))
        {
            return OutputForm.Unknown;
        }

        return item switch
        {
            { Alias: not null } => OutputForm.Aliased,
            { Value: StarNode } => OutputForm.Star,
            { Value: ColumnNode column } when column.Name.IsQualified || !Keywords.Values.Contains(column.Name.Last) => OutputForm.Column,
            // PostgreSQL's (row).*
            _ => tokens[last].Is("*") ? OutputForm.Unknown : OutputForm.Unnamed,
        };
    }
}
