using MapperGen.Infrastructure;
using MapperGen.Querying;

namespace MapperGen;

/// <summary>A test on a row: a comparison, a bool column, or several of them joined by <c>&amp;&amp;</c>, <c>||</c> and <c>!</c>.</summary>
public sealed class Condition : Column<bool>
{
    internal Condition(Predicate predicate)
        : base(new PredicateOperand(predicate), Codecs.Boolean) => Predicate = predicate;

    internal Condition(Operand flag, Codec<bool> codec)
        : base(flag, codec) => Predicate = new Comparison(flag, "=", Value(true));

    internal Predicate Predicate { get; }

    /// <summary>Both hold.</summary>
    public static Condition operator &(Condition left, Condition right)
    {
        LambdaGuard.NoteJoined();
        return new(Junction.And(left.Predicate, right.Predicate)!);
    }

    /// <summary>Either holds.</summary>
    public static Condition operator |(Condition left, Condition right)
    {
        LambdaGuard.NoteJoined();
        return new(Junction.Or(left.Predicate, right.Predicate)!);
    }

    /// <summary>It does not hold. As in SQL, a comparison with null still matches no row.</summary>
    public static Condition operator !(Condition condition) => new(new Negation(condition.Predicate));

    /// <summary>Always false, so that <c>||</c> keeps both sides. A lambda that asks for any other reason throws.</summary>
    public static bool operator true(Condition condition)
    {
        LambdaGuard.NoteAsked();
        return false;
    }

    /// <summary>Always false, so that <c>&amp;&amp;</c> keeps both sides.</summary>
    public static bool operator false(Condition condition)
    {
        LambdaGuard.NoteAsked();
        return false;
    }
}
