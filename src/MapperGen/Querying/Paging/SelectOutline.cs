using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.Querying;

/// <summary>
/// Where the clauses of a query's outermost level lie, as token indexes. A missing clause is empty:
/// it starts where the next one does. The order is
/// <c>WITH ... | Body ... | From ... | Where ... | Order ... | Limit ... | Tail ... | End</c>.
/// </summary>
internal sealed class SelectOutline
{
    // Any other function may be an aggregate or return several rows, and so change the number of rows.
    private static readonly HashSet<string> KeepsRowCount = new(
        (
            "in and or not when then else case is like between by select exists as distinct from abs cast ceil ceiling char_length coalesce concat concat_ws convert "
            + "date date_format date_trunc decimal extract field floor format greatest ifnull iif isnull least left len length lower ltrim mod month "
            + "newid now nullif numeric nvl rand random replace right round rtrim strftime substr substring to_char trim upper varchar year "
            + "mg_decimal mg_instant mg_ticks"
        ).Split(' '),
        StringComparer.OrdinalIgnoreCase
    );

    private SelectOutline(SqlTokens tokens)
    {
        Tokens = tokens;
        End = tokens.Find(0, tokens.Count, index => tokens[index].Is(";"));
        Body = !tokens[0].Is("WITH")
            ? 0
            : tokens.Find(1, End, index =>
                tokens[index].Depth == 0
                && (
                    tokens[index].IsAny("SELECT", "VALUES", "INSERT", "UPDATE", "DELETE")
                    || (tokens[index].Is("(") && tokens[index - 1].Is(")"))
                )
            );
        if (tokens.Any(End, tokens.Count, index => !tokens[index].Is(";")) || !tokens[Body].IsAny("SELECT", "(", "VALUES", "TABLE"))
        {
            throw new InvalidOperationException(
                "Only a single SELECT can be paged or counted. Move other statements into a method of their own."
            );
        }

        Tail = FindClause(Body, End, index =>
            (tokens[index].Is("FOR") && tokens[index + 1].IsAny("UPDATE", "SHARE", "NO", "KEY"))
            || (tokens[index].Is("LOCK") && tokens[index + 1].Is("IN"))
            || (tokens[index].Is("OPTION") && tokens[index + 1].Is("("))
        );
        Limit = FindClause(Body, Tail, StartsLimit);
        Order = FindClause(Body, Limit, index => tokens[index].Is("ORDER") && tokens[index + 1].Is("BY"));
        IsCompound =
            !tokens[Body].Is("SELECT")
            || FindClause(Body, Order, index => tokens[index].IsAny("UNION", "INTERSECT", "EXCEPT", "MINUS")) < Order;
        IsGrouped =
            FindClause(Body, Order, index =>
                tokens[index].IsAny("HAVING", "WINDOW", "QUALIFY") || (tokens[index].Is("GROUP") && tokens[index + 1].Is("BY"))
            ) < Order;
        Where = FindClause(Body, Order, index => tokens[index].Is("WHERE"));
        List = new SelectList(tokens, Body, Order);
        From = IsCompound ? Order : List.End;
        HasOwnLimit = Limit < Tail || (List.HasTop && !IsCompound);
    }

    public SqlTokens Tokens { get; }

    public int Body { get; }

    public int From { get; }

    public int Where { get; }

    public int Order { get; }

    public int Limit { get; }

    /// <summary>A locking clause or a query hint.</summary>
    public int Tail { get; }

    public int End { get; }

    /// <summary>The columns of the first <c>SELECT</c>.</summary>
    public SelectList List { get; }

    /// <summary>A union, or anything else that is not one plain <c>SELECT</c>.</summary>
    public bool IsCompound { get; }

    public bool IsGrouped { get; }

    public bool HasOwnLimit { get; }

    public bool IsOrdered => Order < Limit;

    /// <summary>Whether <c>*</c> may bring two columns of one name.</summary>
    public bool MayHideDuplicateNames =>
        List.HasStar
        && (
            List.Items.Count > 1
            || (
                List.Items[0].End - List.Items[0].Start == 1
                && Tokens.Any(List.End, Math.Min(Where, Order), index =>
                    Tokens[index].IsAny("JOIN", "APPLY", "STRAIGHT_JOIN")
                    || (Tokens[index].Is(",") && Tokens[index].Depth == Tokens[List.End].Depth)
                )
            )
        );

    public static SelectOutline Of(CommandShape shape, SqlDialect dialect) =>
        (SelectOutline)(shape.Outline ??= new SelectOutline(SqlLexer.Lex(shape.MarkedText, dialect.Syntax)));

    /// <summary>Whether the range calls a function that is not known to give one value for each row.</summary>
    public bool MayChangeRowCount(int start, int end) =>
        Tokens.Any(start, end, index =>
            Tokens[index].IsName && Tokens[index + 1].Is("(") && (Tokens[index - 1].Is(".") || !KeepsRowCount.Contains(Tokens[index].Text))
        );

    /// <summary>Starts a query that is derived from this one, with its leading comment, which may be a hint.</summary>
    public SqlBuilder Begin(SqlDialect dialect, Command query) =>
        SqlBuilder.Rent(dialect).Append(query.Shape.MarkedText.AsSpan(0, Tokens[0].Start).TrimStart());

    /// <summary>Finishes a derived query, with this one's closing comment.</summary>
    public Command Finish(SqlBuilder sql, Command query) =>
        sql.Append(query.Shape.MarkedText.AsSpan(Tokens[Tokens.Count - 1].End).TrimEnd()).Build();

    /// <summary>Appends a range of tokens with what lies between them, values included.</summary>
    public SqlBuilder Copy(SqlBuilder sql, Command query, int start, int end) =>
        start >= end ? sql : (sql.Length > 0 ? sql.Append(' ') : sql).AppendSlice(query, Tokens[start].Start, Tokens[end - 1].End);

    /// <summary>Appends the body up to <paramref name="end"/>, giving names to columns that would not do in a subquery.</summary>
    public void CopyWithUniqueNames(SqlBuilder sql, Command query, int end)
    {
        var copied = Body;
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        for (var position = 0; position < List.Items.Count; position++)
        {
            var item = List.Items[position];
            if (!item.IsStar && (item.Name is null || !names.Add(item.Name)))
            {
                Copy(sql, query, copied, item.ExpressionEnd).Append($" AS mg_column{position + 1}");
                copied = item.End;
            }
        }

        Copy(sql, query, copied, end);
    }

    private int FindClause(int start, int end, Func<int, bool> test) =>
        Tokens.Find(start, end, index => Tokens[index].Depth == 0 && !Tokens[index - 1].IsAny(".", "AS") && test(index));

    // These words can also name columns, but a column is never followed by a count.
    private bool StartsLimit(int index) =>
        Tokens[index].Is("FETCH")
            ? Tokens[index + 1].IsAny("FIRST", "NEXT")
            : Tokens[index].IsAny("LIMIT", "OFFSET")
                && (
                    Tokens[index + 1].Kind is SqlTokenKind.Number or SqlTokenKind.Parameter
                    || Tokens[index + 1].IsAny("ALL", "(", "NULL")
                    || (Tokens[index].Is("LIMIT") && Tokens[index + 1].Is("-"))
                );
}
