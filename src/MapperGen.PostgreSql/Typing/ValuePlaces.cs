using MapperGen.Sql.Syntax;

namespace MapperGen.PostgreSql;

/// <summary>The column that an expression is stored in: by its name, or by its position in the table of an insert.</summary>
internal sealed record Target(string? Table, string? Column, int Position = 0);

/// <summary>Where a value stands in its statement.</summary>
/// <param name="Target">The column that the expression around it is stored in.</param>
/// <param name="IsStoredAsItIs">Whether only choices such as <c>COALESCE</c> and <c>CASE</c> lie between it and that column.</param>
/// <param name="TakesTypeFromOthers">Whether the server would give it the type of what stands beside it, and text if nothing does.</param>
/// <param name="IsInDerivedRow">Whether it is part of a row that another query reads.</param>
/// <param name="IsInGroupOrOrder">Whether it is in a clause whose expressions must be the same as those that are selected.</param>
internal readonly record struct ValuePlace(
    Target? Target,
    bool IsStoredAsItIs,
    bool TakesTypeFromOthers,
    bool IsInDerivedRow,
    bool IsInGroupOrOrder
)
{
    /// <summary>Whether it is a whole item of a row that is compared with, or assigned to, a row of columns.</summary>
    public bool FacesColumnOfRow { get; init; }
}

/// <summary>Follows the clauses of a statement to tell each value's place.</summary>
internal sealed class ValuePlaces(SpelledTokens sql)
{
    private readonly SqlTokens _tokens = sql.Tokens;
    private readonly Stack<Level> _outer = [];
    private Level _level = new();
    private int _visited;

    private enum Clause
    {
        Other,

        /// <summary>Between the rows of <c>VALUES</c>.</summary>
        Rows,

        /// <summary>One such row, or a select list.</summary>
        Items,
        Assignments,
    }

    /// <summary>Ask in ascending order.</summary>
    public ValuePlace At(int token)
    {
        while (_visited < token)
        {
            Visit(_visited++);
        }

        var isWhole = IsWholeValue(token, token);
        var isChosen = _level.IsChoice || _tokens[token - 1].IsAny("THEN", "ELSE");
        var isCompared =
            (_tokens[token - 1].Is("FROM") && _tokens[token - 2].Is("DISTINCT"))
            || (_tokens[token - 1].Is("WHEN") && _tokens[token + 1].Is("THEN"));
        var isStored = isWhole && _level.PassesValue && _level.Target is not null;
        var takesType = (isWhole && isChosen) || (isCompared && EndsValue(token + 1));
        return new ValuePlace(_level.Target, isStored, takesType, _level.IsDerived, _level.IsGroupOrOrder)
        {
            FacesColumnOfRow = isWhole && _level.IsComparedRow && _level.Clause == Clause.Other && _tokens[token - 1].IsAny("(", ","),
        };
    }

    /// <summary>Where an insert stores the column at <paramref name="offset"/> of those that a star selects.</summary>
    public Target? TargetOfStar(int star, int offset)
    {
        At(star);
        return InsertTarget(_level.Position + offset);
    }

    private Target? InsertTarget(int position) =>
        _level.Insert is var (table, columns) ? new Target(table, columns.ElementAtOrDefault(position), position) : null;

    private bool IsWholeValue(int first, int last)
    {
        var before = _tokens[first - 1];
        var isAssigned = before.Is("=") && _level.Clause == Clause.Assignments && _tokens[first - 3].IsAny("SET", ",");
        return (isAssigned || before.IsAny("(", ",", "THEN", "ELSE", "SELECT", "DISTINCT")) && EndsValue(last + 1);
    }

    private bool EndsValue(int next) =>
        _tokens[next].IsName
            ? !_tokens[next].IsAny("IS", "ISNULL", "NOTNULL", "IN", "NOT", "LIKE", "ILIKE", "SIMILAR", "BETWEEN", "AT", "COLLATE")
            : _tokens[next].IsAny(")", ",", ";", "");

    private void Visit(int index)
    {
        var token = _tokens[index];
        if (token.IsAny("(", "["))
        {
            Open(index);
        }
        else if (token.IsAny(")", "]"))
        {
            _level = _outer.TryPop(out var outer) ? outer : _level;
        }
        else if (token.Is(";"))
        {
            _level = new Level();
        }
        else if (token.Is(",") && _level.Clause is Clause.Items or Clause.Assignments)
        {
            BeginItem(_level.Position + 1, index + 1);
        }
        else if (token.Kind == SqlTokenKind.Word && !_tokens[index - 1].Is("."))
        {
            VisitWord(index);
        }
    }

    private void VisitWord(int index)
    {
        var word = _tokens[index];
        if (word.Is("INSERT"))
        {
            _level.Insert = ReadInsert(index);
        }
        else if (word.IsAny("SELECT", "VALUES", "SET"))
        {
            _level.Clause = word.Text.ToUpperInvariant() switch
            {
                "SELECT" => Clause.Items,
                "VALUES" => Clause.Rows,
                _ => Clause.Assignments,
            };
            _level.IsDerived = _outer.Count > 0 && _level.Insert is null && !word.Is("SET");
            _level.PassesValue = true;
            _level.IsChoice = false;
            _level.IsGroupOrOrder = false;
            BeginItem(0, index + 1);
        }
        else if (_level.Clause != Clause.Other && EndsList(index))
        {
            _level.Clause = Clause.Other;
            _level.Target = null;
            _level.IsDerived = false;
        }

        var groupsOrOrders = word.IsAny("GROUP", "ORDER") && _tokens[index + 1].Is("BY");
        _level.IsGroupOrOrder |= groupsOrOrders || word.Is("HAVING");
    }

    private bool EndsList(int index) =>
        _tokens[index].IsAny("WHERE", "RETURNING", "CONFLICT", "GROUP", "ORDER", "LIMIT")
        || (_tokens[index].Is("FROM") && !_tokens[index - 1].Is("DISTINCT"));

    private void Open(int bracket)
    {
        var outer = _level;
        var function = _tokens[bracket - 1];
        var isChoice = function.IsAny("COALESCE", "NULLIF", "GREATEST", "LEAST");
        var isComparedRow =
            function.IsComparison || function.IsAny("IN", "ANY", "ALL") || (function.IsAny("(", ",") && outer.IsComparedRow);
        var passesValue =
            outer.PassesValue && outer.Clause != Clause.Rows && IsWholeValue(isChoice ? bracket - 1 : bracket, _tokens.Closing(bracket));
        _outer.Push(outer);
        _level = new Level
        {
            Target = outer.Target,
            TargetOfQuery = passesValue && _tokens[bracket + 1].Is("SELECT") ? outer.Target : null,
            PassesValue = passesValue,
            IsChoice = isChoice || isComparedRow,
            IsComparedRow = isComparedRow,
            IsDerived = outer.IsDerived,
            IsGroupOrOrder = outer.IsGroupOrOrder || (function.Is("ON") && _tokens[bracket - 2].Is("DISTINCT")),
        };

        // SET (a, b) = (SELECT ...)
        if (outer.Clause == Clause.Assignments && function.Is("=") && _tokens[bracket - 2].Is(")") && _tokens[bracket + 1].Is("SELECT"))
        {
            _level.Insert = (Table: null, NamesIn(sql.BracketAround(bracket - 3)));
        }

        // A row of an insert, or a branch of its union.
        var isBranch = _tokens[bracket + 1].Is("SELECT") && function.IsAny(")", "UNION", "ALL");
        if (outer.Clause == Clause.Rows || isBranch)
        {
            _level.Insert = outer.Insert;
            _level.Clause = Clause.Items;
            _level.PassesValue = true;
            BeginItem(0, bracket + 1);
        }
    }

    private void BeginItem(int position, int first)
    {
        _level.Position = position;
        if (_level.Clause == Clause.Assignments)
        {
            _level.Target = _tokens[first].IsName && _tokens[first + 1].Is("=") ? new Target(Table: null, sql.NameAt(first)) : null;
            return;
        }

        _level.Target = InsertTarget(position) ?? _level.TargetOfQuery;
    }

    private (string Table, string[] Columns)? ReadInsert(int insert)
    {
        if (!_tokens[insert + 1].Is("INTO"))
        {
            return null;
        }

        var name = _tokens[insert + 3].Is(".") ? insert + 4 : insert + 2;
        var bracket = _tokens[name + 1].Is("AS") ? name + 3 : name + 1;
        var listsColumns = _tokens[bracket].Is("(") && !_tokens[bracket + 1].Is("SELECT");
        return (sql.TableAt(name), listsColumns ? NamesIn(bracket) : []);
    }

    private string[] NamesIn(int bracket) =>
        [.. _tokens.Split(bracket + 1, _tokens.Closing(bracket), ",").Select(column => sql.NameAt(column.Start))];

    /// <summary>What holds inside one pair of brackets.</summary>
    private sealed class Level
    {
        public Clause Clause { get; set; }

        /// <summary>The columns that its items are stored in: those of an insert, or of an assigned row.</summary>
        public (string? Table, string[] Columns)? Insert { get; set; }

        public int Position { get; set; }

        public Target? Target { get; set; }

        /// <summary>For a subquery whose one value is stored, the column that takes it.</summary>
        public Target? TargetOfQuery { get; init; }

        public bool PassesValue { get; set; }

        public bool IsChoice { get; set; }

        public bool IsComparedRow { get; init; }

        public bool IsDerived { get; set; }

        public bool IsGroupOrOrder { get; set; }
    }
}
