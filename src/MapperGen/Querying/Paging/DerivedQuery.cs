using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.Querying;

/// <summary>Puts a new query together from pieces of another, each with its values.</summary>
internal readonly struct DerivedQuery
{
    private readonly Command _source;
    private readonly SelectOutline _outline;

    /// <summary>Begins with the source's leading comment, which may be a hint.</summary>
    public DerivedQuery(Command source, SelectOutline outline, SqlDialect dialect)
    {
        _source = source;
        _outline = outline;
        Sql = SqlBuilder.Rent(dialect).Append(source.Shape.MarkedText.AsSpan(0, Tokens[0].Start).TrimStart());
    }

    public SqlBuilder Sql { get; }

    private SqlTokens Tokens => _outline.Script.Tokens;

    /// <summary>Appends a clause of our own, after a space unless it is the first.</summary>
    public void Append(string clause) => Separate().Append(clause);

    /// <summary>Appends a range of tokens with what lies between them, after a space unless it is the first.</summary>
    public void Copy(int start, int end)
    {
        if (start < end)
        {
            Separate();
            CopyInPlace(start, end);
        }
    }

    public void Copy(SqlNode? node)
    {
        if (node is not null)
        {
            Copy(node.Start, node.End);
        }
    }

    public void Copy(List<SqlNode> nodes)
    {
        foreach (var node in nodes)
        {
            Copy(node);
        }
    }

    /// <summary>Appends a range of tokens with no space before it.</summary>
    public void CopyInPlace(int start, int end) => Sql.AppendSlice(_source, Tokens[start].Start, Tokens[end - 1].End);

    /// <summary>Appends the body from the token at <paramref name="start"/> on.</summary>
    public void CopyBody(int start)
    {
        var end = _outline.Query.Body.End;
        Copy(start, end);

        // A comment before the next clause may hold more of the body.
        if (_outline.HasExecutableComment && end < Tokens.Count)
        {
            Sql.AppendSlice(_source, Tokens[end - 1].End, Tokens[end].Start);
        }
    }

    /// <summary>Appends the body as a subquery needs it, in which each column must have a name of its own.</summary>
    public void CopyBodyAsSubquery()
    {
        var copied = CopyWithoutSelectOptions();

        // What is not understood may be an alias.
        var mayRename = _outline.First?.Children.OfType<UnknownNode>().Any() == false;
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (position, item) in _outline.List.Items.Index())
        {
            if (!mayRename || item.IsStar || (item.Name is not null && names.Add(item.Name)))
            {
                continue;
            }

            // T-SQL's "alias = value" has the alias first.
            Copy(copied, item.Node.Start);
            Copy(item.Value);
            Sql.Append($" AS mg_column{position + 1}");
            copied = item.Node.End;
        }

        CopyBody(copied);
    }

    /// <summary>Appends the source's own limit, inside a subquery.</summary>
    public void CopyLimits()
    {
        Copy(_outline.Limits);

        // There, MariaDB ignores an offset that has no count.
        if (_outline.Script.Syntax.HasFlag(SqlSyntax.MySqlGrammar) && _outline.Limits is [var only] && Tokens[only.Start].Is("OFFSET"))
        {
            Append($"FETCH NEXT {long.MaxValue} ROWS ONLY");
        }
    }

    /// <summary>Ends with the source's <c>OPTION</c> and its closing comment.</summary>
    public Command Finish()
    {
        Copy(_outline.Options);
        return Sql.Append(_source.Shape.MarkedText.AsSpan(Tokens[Tokens.Count - 1].End).TrimEnd()).Build(FactsOfDerived());
    }

    // The builder takes these only if the source is built in. A query with a lock may have lost it, and so is parsed anew.
    private StatementFacts? FactsOfDerived() => _source.Shape.Facts.IsKnownRead ? StatementFacts.Read : null;

    /// <summary>MySQL takes options such as <c>SQL_NO_CACHE</c> only in the outermost query. Gives the token at which to go on.</summary>
    private int CopyWithoutSelectOptions()
    {
        var start = _outline.Query.Body.Start;
        if (_outline.First is not { } select || !Tokens.Range(select.Start, select.ItemsStart).Any(SqlKeywords.MySqlSelectOptions.Contains))
        {
            return start;
        }

        Copy(start, select.Start);
        Append(select.IsDistinct ? "SELECT DISTINCT" : "SELECT");
        return select.ItemsStart;
    }

    private SqlBuilder Separate() => Sql.Length > 0 ? Sql.Append(' ') : Sql;
}
