using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Sql;

namespace MapperGen.Querying;

/// <summary>A function of one or two operands. Without a <paramref name="result"/>, it has the type of the first.</summary>
internal sealed class FunctionOperand(SqlFunction function, Codec? result, Operand first, Operand? second = null) : Operand
{
    public override int Depth { get; } = Nesting.Check(Math.Max(first.Depth, second?.Depth ?? 0) + 1);

    public override bool IsAggregate =>
        function is >= SqlFunction.Count and <= SqlFunction.Max || first.IsAggregate || second?.IsAggregate == true;

    private bool NeedsPlainValues =>
        function
            is SqlFunction.Multiply
                or SqlFunction.Divide
                or SqlFunction.Modulo
                or SqlFunction.Avg
                or SqlFunction.Length
                or >= SqlFunction.ToInt64;

    public override Codec? CodecIn(QueryScope scope) => result ?? first.CodecIn(scope);

    public override void Write(QueryScope scope)
    {
        // A factor would be converted too, and no converter can say what a product or a mean of stored values stands for.
        if (NeedsPlainValues && (first.CodecIn(scope) ?? second?.CodecIn(scope)) is { IsBuiltIn: false } codec)
        {
            throw new ArgumentException(
                $"{function} cannot apply to a {codec.ModelType} column that has a converter, because the database sees only its stored form. Write that part in SQL, or work it out in C#."
            );
        }

        first.RequireSameEncoding(second, scope);
        var kind = second is null ? first.KindIn(scope) : KindIn(scope);
        scope.WriteTemplate(scope.Sql.Dialect.FunctionTemplate(function, kind), first, second);
    }
}

internal sealed class CountAllOperand : Operand
{
    public override bool IsAggregate => true;

    public override Codec CodecIn(QueryScope scope) => Codecs.Int64;

    public override void Write(QueryScope scope) => scope.Sql.Append("COUNT(*)");
}

/// <summary>The user's SQL. In brackets, it is one operand whatever it holds.</summary>
internal sealed class RawOperand(SqlText text, bool bracketed) : Operand
{
    private readonly SqlText _text = text ?? throw new ArgumentNullException(nameof(text));

    public static RawOperand One { get; } = new($"1", bracketed: false);

    public override void Write(QueryScope scope)
    {
        scope.Sql.Append(bracketed ? "(" : "");
        RawTextCheck.WriteOperand(_text, bracketed, scope);
        scope.Sql.Append(bracketed ? ")" : "");
    }
}

/// <summary>SQL from an entity's attribute, with <c>%s</c> for its column.</summary>
internal sealed class TemplateOperand(string template, Operand column) : Operand
{
    public bool IsUserText { get; init; }

    public override void Write(QueryScope scope)
    {
        scope.Sql.HoldsUserText |= IsUserText;
        var start = scope.Sql.Length;
        foreach (var (index, text) in template.Split("%s").Index())
        {
            if (index > 0)
            {
                column.Write(scope);
            }
            scope.Sql.Append(text);
        }

        scope.Sql.CloseLineComment(start);
    }
}

/// <summary>The one column of a subquery in <c>FROM</c> that selected <paramref name="source"/>.</summary>
internal sealed class DerivedValue(Operand source) : Operand
{
    public const string Name = "mg_value";

    public override Codec? CodecIn(QueryScope scope) => source.CodecIn(scope);

    public override void Write(QueryScope scope) => scope.Sql.AppendName(Name);
}

/// <summary>A condition used as a value. Not every database lets a comparison stand there by itself.</summary>
internal sealed class PredicateOperand(Predicate predicate) : Operand
{
    public override int Depth => predicate.Depth;

    public override Codec CodecIn(QueryScope scope) => Codecs.Boolean;

    public override object? ConstantIn(QueryScope scope) =>
        predicate.TruthIn(scope) switch
        {
            Truth.Depends => null,
            var truth => Codecs.Boolean.Encode(truth == Truth.Always).Box(),
        };

    public override void Write(QueryScope scope)
    {
        predicate.Write(scope.Then("CASE WHEN "));
        scope.Sql.Append(" THEN ").Bind(Codecs.Boolean.Encode(true), ValueRole.Loose);
        predicate.Write(scope.Then(" WHEN NOT ("));
        scope.Sql.Append(") THEN ").Bind(Codecs.Boolean.Encode(false), ValueRole.Loose).Append(" END");
    }
}
