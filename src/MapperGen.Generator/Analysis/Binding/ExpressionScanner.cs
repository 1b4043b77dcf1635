using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Analysis.Binding;

/// <summary>Finds the columns and subqueries in expressions. A name is a column only where an operand is due, so a keyword that it does not know is passed over.</summary>
internal sealed class ExpressionScanner(SqlOutline outline, Block block, Clause clause)
{
    /// <summary>For text with a grammar of its own, in which a bare word may mean anything.</summary>
    public bool TrustsOnlyQualified { get; init; }

    /// <inheritdoc cref="NameUse.Owner"/>
    public Source? Owner { get; init; }

    /// <inheritdoc cref="NameUse.Partners"/>
    public List<Source>? Partners { get; init; }

    private SqlTokens Tokens => outline.Tokens;

    public void Scan(int start, int end, bool isOperandDue = true)
    {
        for (var at = start; at < end; at++)
        {
            var token = Tokens[at];
            if (token.IsAny("(", "["))
            {
                ScanBrackets(at);
                (at, isOperandDue) = (Tokens.Closing(at), false);
            }
            else if (token.Is("AS"))
            {
                (at, isOperandDue) = (outline.Find(at, end, place => Tokens[place].Is(",")) - 1, false);
            }
            else if (token.Kind == SqlTokenKind.Symbol)
            {
                // After these comes a variable, a type, a field, or the N of MySQL's \N.
                isOperandDue = !token.IsAny("@", ":", "$", "#", "::", ".", "\\") && !(token.Is("?") && Tokens[at + 1].IsName);
            }
            else if (Keywords.Operators.Has(token) || (isOperandDue && Keywords.Prefixes.Has(token)))
            {
                isOperandDue = true;
            }
            else
            {
                block.Splices.AddRange(clause == Clause.Condition && outline.IsSplice(at) ? [at] : []);
                at = token.IsName ? ScanName(at, end, isOperandDue) : at;
                isOperandDue = false;
            }
        }
    }

    /// <summary>Notes a name with its qualifiers, and gives the place of its last part.</summary>
    private int ScanName(int start, int end, bool isOperandDue)
    {
        var last = start;
        while (last + 2 < end && Tokens[last + 1].Is(".") && Tokens[last + 2].IsName)
        {
            last += 2;
        }

        var (isQualified, next) = (last > start, Tokens[last + 1 < end ? last + 1 : -1]);
        if (!next.IsAny("(", ".") && (isQualified || !Keywords.Values.Has(Tokens[start])))
        {
            var isKeyword =
                next.Kind is SqlTokenKind.Text or SqlTokenKind.Number or SqlTokenKind.QuotedName
                || (next.Kind == SqlTokenKind.Word && !Keywords.Operators.Has(next) && !Keywords.Followers.Has(next))
                || next.Is("BY")
                || (next.Is("WITH") && Tokens[last + 2].Is("TIME"))
                || (
                    Tokens[last].Is("U")
                    && next.Is("&")
                    && outline.Touches(last + 1)
                    && Tokens[last + 2].Kind is SqlTokenKind.Text or SqlTokenKind.QuotedName
                )
                || (next.Is(":") && Tokens[last + 2].Is("="))
                || (next.Is("=") && Tokens[last + 2].Is(">"));

            // In SQLite, a table's name can stand straight after IN.
            var isTable = Tokens[start - 1].Is("IN") && !IsInPosition(start - 1);
            var isSure =
                isOperandDue
                && !isTable
                && !outline.IsGlued(start)
                && !outline.IsGlued(last)
                && (isQualified ? last - start == 2 || block.Find(Tokens[last - 2].Name) is not null : !isKeyword && !TrustsOnlyQualified);
            block.Uses.Add(new NameUse(last, isQualified ? last - 2 : null, clause, isSure) { Owner = Owner, Partners = Partners });
        }

        return last;
    }

    private bool IsInPosition(int place) => Tokens[place - 2].Is("(") && Tokens[place - 3].Is("POSITION");

    private void ScanBrackets(int open)
    {
        var (function, close) = (Tokens[open - 1], Tokens.Closing(open));
        if (StatementParser.HoldsQuery(outline, open))
        {
            new StatementParser(outline).Read(open + 1, close, block);
        }
        else if (
            Keywords.OwnGrammar.Has(function)
            || Tokens[open - 2].Is("::")
            || outline.Find(open + 1, close, place => Tokens[place].IsAny("SELECT", "TABLE")) < close
        )
        {
            block.Splices.AddRange(
                Enumerable.Range(open, close - open).Where(place => clause == Clause.Condition && outline.IsSplice(place))
            );
        }
        else if (function.IsAny("CONVERT", "TRY_CONVERT"))
        {
            Tokens
                .Split(open + 1, close, ",")
                .FindAll(argument => !Keywords.Types.Has(Tokens[argument.Start]))
                .ForEach(argument => Scan(argument.Start, argument.End));
        }
        else
        {
            // MySQL's DATEDIFF takes two dates, and SQL Server's a unit first.
            Scan(
                open + 1,
                close,
                isOperandDue: !Keywords.WordFirst.Has(function)
                    || (function.Is("DATEDIFF") && Tokens.Split(open + 1, close, ",").Count == 2)
            );
        }
    }
}
