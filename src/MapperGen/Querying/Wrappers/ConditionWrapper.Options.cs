using System.Diagnostics.CodeAnalysis;
using MapperGen.Querying;

namespace MapperGen;

[LeadingCondition("Self")]
public abstract partial class ConditionWrapper<T, TSelf>
{
    /// <summary>Adds, in front of the others, a condition for each member of <paramref name="entity"/> that is not null, except an unset key.</summary>
    public TSelf Entity(T? entity)
    {
        Model.Example = entity is null ? null : table => ExampleEntity.Conditions(entity, table);
        return Self;
    }

    /// <summary>Gives the table an alias, which lambda columns then carry. A hand-written join needs it.</summary>
    public TSelf Alias(string alias)
    {
        Model.Alias = SqlName.RequireSimple(alias);
        return Self;
    }

    /// <summary>Lets an update or a delete reach every row.</summary>
    public TSelf AllRows()
    {
        Model.AllowsAllRows = true;
        return Self;
    }

    /// <summary>Also reaches the entity's logically deleted rows.</summary>
    public TSelf IncludeDeleted()
    {
        Model.Deleted = DeletedRows.Included;
        return Self;
    }

    /// <summary>Reaches only the entity's logically deleted rows.</summary>
    public TSelf OnlyDeleted()
    {
        Model.Deleted = DeletedRows.Only;
        return Self;
    }

    /// <summary>Runs <paramref name="steps"/> on this wrapper, so that an <c>if</c> need not break the chain.</summary>
    public TSelf Func(Action<TSelf> steps)
    {
        steps(Self);
        return Self;
    }

    /// <summary>Ends the statement with SQL of your own. The latest call wins. Text that could undo a filter, such as an <c>OR</c>, is refused.</summary>
    public TSelf Last([StringSyntax("sql")] SqlText sql)
    {
        Model.Last = sql;
        return Self;
    }

    /// <summary>Closes the statement with a comment. Characters that could end it, or be taken for a parameter, become spaces.</summary>
    public TSelf Comment(string text)
    {
        // Nothing may end the comment early, or pass for a parameter.
        Model.Comment = string.Concat(text.Select(c => char.IsControl(c) || char.IsSurrogate(c) || c is '*' or '?' ? ' ' : c));
        return Self;
    }
}
