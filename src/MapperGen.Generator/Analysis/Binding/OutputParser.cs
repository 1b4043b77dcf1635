using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Analysis.Binding;

/// <summary>Reads what a block selects or returns.</summary>
internal sealed class OutputParser(SqlOutline outline, Block block)
{
    private SqlTokens Tokens => outline.Tokens;

    public void Read(int start, int end)
    {
        foreach (var (first, last) in Tokens.Split(start, end, ",").Where(item => item.Start < item.End))
        {
            var form = FormOf(first, last);
            block.Outputs.Add(new Output(form, first, last));

            // On SQL Server, "name = value" gives an alias.
            var from = Tokens[first + 1].Is("=") && Tokens[first].IsName ? first + 2 : first;
            new ExpressionScanner(outline, block, Clause.Output).Scan(from, form == OutputForm.Aliased ? last - 1 : last);
        }

        // With no FROM of its own, spliced text may bring one.
        block.IsOpen |= Tokens.Any(start, end, outline.IsRaw) && !Tokens[end].Is("FROM") && block.Kind == BlockKind.Select;
    }

    private OutputForm FormOf(int start, int end)
    {
        var (last, before) = (Tokens[end - 1], Tokens[end - 2]);
        if (
            outline.Find(start, end, place => outline.IsRaw(place) || (outline.IsSplice(place) && end - start == 1)) < end
            || outline.IsGlued(end - 1)
            || outline.IsSplice(end - 1)
        )
        {
            return OutputForm.Unknown;
        }

        return last.Is("*") ? OutputForm.Star
            : end - start > 2 && before.Is("AS") && (last.IsName || last.Kind == SqlTokenKind.Text) ? OutputForm.Aliased
            : !last.IsName || Keywords.Values.Has(last) || (end - start > 2 && Tokens[start + 1].Is("=")) ? OutputForm.Unnamed
            : !Tokens.Any(start, end, place => (place - start) % 2 == 0 ? !Tokens[place].IsName : !Tokens[place].Is("."))
                ? OutputForm.Column
            : EndsOperand(before) && outline.Find(start, end, HasWordsAfter) == end ? OutputForm.Aliased
            : OutputForm.Unnamed;
    }

    private static bool EndsOperand(SqlToken token) =>
        token.Kind == SqlTokenKind.Symbol ? token.IsAny(")", "]") : !Keywords.Operators.Has(token) && !Keywords.Prefixes.Has(token);

    // The words that follow these could be taken for an alias.
    private bool HasWordsAfter(int place) =>
        Tokens[place].IsAny("INTERVAL", "::", "COLLATE", "AT", "FOR", "ISNULL", "NOTNULL", "ESCAPE") && !Tokens[place + 1].Is("(")
        || (Tokens[place].Is("OVER") && !Tokens[place + 1].Is("("))
        || (Tokens[place].Is("IS") && !Tokens[place + 1].Is("NULL") && !Tokens[place + 2].Is("NULL"));
}
