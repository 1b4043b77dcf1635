using System.Data.Common;
using MapperGen.Infrastructure;
using MapperGen.Sql;
using Npgsql;
using NpgsqlTypes;

namespace MapperGen.PostgreSql;

/// <summary>
/// The server takes an expression in <c>GROUP BY</c> for the one that is selected only if both have the same parameters.
/// So a value that is bound twice is sent once.
/// </summary>
internal sealed class RepeatedValues(CommandShape shape, DbCommand target, SqlValue[] values)
{
    public void Share(List<PlacedValue> placed, TextEdits edits)
    {
        var grouped = placed.FindAll(value => value.Place.IsInGroupOrOrder);
        var firsts = new List<PlacedValue>();
        var unused = new List<PlacedValue>();
        foreach (var value in placed.Where(value => grouped.Exists(other => Repeats(value, other))))
        {
            if (firsts.Find(earlier => Repeats(earlier, value)) is not { } first)
            {
                firsts.Add(value);
                continue;
            }

            var (start, end) = value.SpanIn(shape);
            var (firstStart, firstEnd) = first.SpanIn(shape);
            edits.Replace(start, end, shape.Text[firstStart..firstEnd]);
            unused.Add(value);
        }

        // A parameter that the text no longer has is still sent, and needs a type.
        var stillUsed = placed.Except(unused).Select(value => value.Index).ToHashSet();
        foreach (var parameter in unused.Where(value => !stillUsed.Contains(value.Index)).Select(ParameterOf))
        {
            parameter.NpgsqlDbType = NpgsqlDbType.Text;
            parameter.Value = DBNull.Value;
        }
    }

    private NpgsqlParameter ParameterOf(PlacedValue value) => (NpgsqlParameter)target.Parameters[value.Index];

    private bool Repeats(PlacedValue one, PlacedValue other)
    {
        var type = ParameterOf(one).NpgsqlDbType;
        if (!values[one.Index].SameAs(values[other.Index]) || type != ParameterOf(other).NpgsqlDbType)
        {
            return false;
        }

        // A parameter without a type takes one from its neighbours, and cannot have two.
        var tokens = shape.Tree.Tokens;
        return type != NpgsqlDbType.Unknown || Neighbours.SignatureOf(one.Node, tokens) == Neighbours.SignatureOf(other.Node, tokens);
    }
}
