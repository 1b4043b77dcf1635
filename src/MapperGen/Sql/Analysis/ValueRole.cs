using MapperGen.Sql.Syntax;

namespace MapperGen.Sql;

/// <summary>
/// What a bound value stands beside. Providers need it where one encoding cannot serve everywhere:
/// PostgreSQL takes a timestamp's type from its column, and SQLite stores a decimal as text but compares numbers.
/// </summary>
/// <remarks>The numbers are part of the keys of stored cache entries, so a new role goes last.</remarks>
internal enum ValueRole
{
    /// <summary>Stored in a column, or matched with one in its stored form.</summary>
    Column,

    /// <summary>One whole side of a comparison in hand-written SQL.</summary>
    Compared,

    /// <summary>Part of an expression, with nothing beside it to give it a type.</summary>
    Loose,

    /// <summary>In hand-written SQL. <see cref="ValueRoles"/> decides from the text around it.</summary>
    Written,

    /// <summary>A whole list, which its dialect has packed as SQL.</summary>
    Packed,
}

/// <summary>Follows the clauses of a statement to tell the role of each hand-written value.</summary>
internal sealed class ValueRoles(SqlTokens tokens)
{
    private readonly Stack<(Clause Clause, int Bracket)> _outer = [];
    private Clause _clause;
    private int _visited;

    private enum Clause
    {
        Other,
        Set,
        Values,
        List,
    }

    /// <summary>Whether the parameter at <paramref name="index"/> follows the equals sign of an assignment. Ask in ascending order.</summary>
    public bool IsAssigned(int index) => At(index) == ValueRole.Column && _clause == Clause.Set;

    /// <summary>The token that opens the innermost bracket around <paramref name="index"/>, or -1. Ask in ascending order.</summary>
    public int BracketAround(int index)
    {
        VisitUpTo(index);
        return _outer.TryPeek(out var outer) ? outer.Bracket : -1;
    }

    /// <summary>The role of the parameter at <paramref name="index"/>. Ask in ascending order.</summary>
    public ValueRole At(int index)
    {
        VisitUpTo(index);
        var (before, after) = (tokens[index - 1], tokens[index + 1]);
        var endsOperand = after.Kind != SqlTokenKind.Symbol ? !after.IsAny("IS", "AT", "COLLATE") : after.IsAny(",", ")", ";", "");
        if (_clause == Clause.List && before.IsAny("(", ",") && endsOperand)
        {
            return ValueRole.Column;
        }

        if (_clause == Clause.Set && FollowsAssignedColumn(index) && endsOperand)
        {
            return ValueRole.Column;
        }

        var onTheRight =
            endsOperand && (before.IsComparison || before.Is("BETWEEN") || (before.Is("AND") && tokens[index - 3].Is("BETWEEN")));
        var onTheLeft = (after.IsComparison || after.Is("BETWEEN")) && (before.Kind == SqlTokenKind.Word || before.Is("("));
        var facesAnotherValue =
            (onTheRight && before.IsComparison && tokens[index - 2].Kind == SqlTokenKind.Parameter)
            || (onTheLeft && tokens[index + 2].Kind == SqlTokenKind.Parameter);
        return (onTheRight || onTheLeft) && !facesAnotherValue ? ValueRole.Compared : ValueRole.Loose;
    }

    // An equals sign in a SET may also compare, as in CASE WHEN.
    private bool FollowsAssignedColumn(int index)
    {
        var column = index - 2;
        while (tokens[column - 1].Is("."))
        {
            column -= 2;
        }

        return tokens[index - 1].Is("=") && (!tokens[column].IsName || tokens[column - 1].IsAny("SET", "UPDATE", ",", "@"));
    }

    private void VisitUpTo(int index)
    {
        for (; _visited < index; _visited++)
        {
            Visit(_visited);
        }
    }

    private void Visit(int index)
    {
        var token = tokens[index];
        if (token.Is("("))
        {
            _outer.Push((_clause, index));
            _clause = _clause == Clause.Values || tokens[index - 1].Is("IN") ? Clause.List : Clause.Other;
        }
        else if (token.Is(")"))
        {
            _clause = _outer.TryPop(out var outer) ? outer.Clause : Clause.Other;
        }
        else if (token.IsAny("SET", "UPDATE"))
        {
            _clause = Clause.Set;
        }
        else if (token.Is("VALUES") && token.Depth == 0 && index > 0 && _clause != Clause.Set)
        {
            _clause = Clause.Values;
        }
        else if (token.IsAny("SELECT", "FROM", "WHERE", "ON", "RETURNING", ";"))
        {
            _clause = Clause.Other;
        }
    }
}
