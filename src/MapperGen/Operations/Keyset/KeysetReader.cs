using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Providers;
using MapperGen.Querying;
using MapperGen.Sql;

namespace MapperGen.Operations;

/// <summary>Reads the rows that follow a cursor, at a cost that does not grow with the position.</summary>
internal static class KeysetReader
{
    public static async ValueTask<CursorPage<TResult>> SeekAsync<T, TResult>(
        this TableReader<T> reader,
        string method,
        QueryModel query,
        string? cursor,
        int size,
        RowMap<TResult> result,
        Io io
    )
    {
        var limits = reader.Table.Services.Paging;
        size = limits.Clamp(size);
        var (call, first) = reader.Start(method, query, result);
        RequireUniqueOrder(query, first.Ordered(stable: true));

        var order = first.Order.Terms;
        var kinds = order.ConvertAll(term => term.Operand.KindIn(first.Scope));
        var orderText = first.Scope.Sql.Preview(() =>
        {
            first.Scope.WriteTable(reader.Map);
            first.Order.Write();
        });
        var signer = new Cursor(limits.CursorKey, orderText);
        var position = string.IsNullOrEmpty(cursor) ? null : signer.Read(cursor, order.Count);
        var ranks = new bool[order.Count];
        var rows = await ReadAsync().ConfigureAwait(false);
        if (rows.Count > size && Array.IndexOf(ranks, true) >= 0)
        {
            // Only the first read could tell which columns need their rank in the cursor.
            rows = await ReadAsync().ConfigureAwait(false);
        }

        var next = rows.Count > size ? signer.Write(rows[size - 1].Position) : null;
        return new([.. rows.Take(size).Select(row => row.Row)], next);

        async ValueTask<List<(TResult Row, SqlValue[] Position)>> ReadAsync()
        {
            var keys = order.Select((term, index) => new Column(SortValue(term.Operand, index), $"mg_key{index + 1}")).ToList();
            var found = new List<(TResult Row, SqlValue[] Position)>();
            foreach (var range in position is null ? [null] : RangesAfter(order, position, first.Scope))
            {
                var select = reader.Start(call, query, result);

                // One row more than the page tells whether another page follows.
                select.Ordered(stable: true).Take(size + 1L - found.Count);
                select.Where = Junction.And(select.Where, range);
                select.Selection.Items.AddRange(keys);
                var command = select.Build() with
                {
                    ReadsSingles = result.ReadsSingles || kinds.Contains(ValueKind.Single),
                    ReadsFractions = result.ReadsFractions || kinds.Exists(kind => kind is ValueKind.Double or ValueKind.Decimal),
                    NeedsColumnTypes = call.Dialect.RankTemplate is not null && kinds.Contains(ValueKind.String),
                };
                var map = new PositionedRows<TResult>(result, kinds, ranks, call.Statement.Id);
                found.AddRange(await call.ListAsync(command, map, io).ConfigureAwait(false));
                if (found.Count > size)
                {
                    break;
                }
            }

            return found;
        }

        // MySQL sorts an enum by its rank, and compares it by that only with a number. A number for text in a cursor is such a rank.
        Operand SortValue(Operand operand, int index)
        {
            var wasRanked = kinds[index] == ValueKind.String && position?[index].Kind.IsInteger() == true;
            return (ranks[index] || wasRanked) && call.Dialect.RankTemplate is { } rank ? new TemplateOperand(rank, operand) : operand;
        }
    }

    /// <summary>
    /// The rows after (a, b) are those with this a and a later b, and then those with a later a. An index can go straight
    /// to each such range, which it cannot do for their OR once directions are mixed or nulls are involved.
    /// </summary>
    private static IEnumerable<Predicate?> RangesAfter(List<OrderTerm> order, SqlValue[] position, QueryScope scope)
    {
        for (var depth = order.Count - 1; depth >= 0; depth--)
        {
            Predicate? same = null;
            for (var index = 0; index < depth; index++)
            {
                Predicate equal = position[index].IsNull
                    ? new NullTest(order[index].Operand, negated: false)
                    : new Comparison(order[index].Operand, "=", new ValueOperand(position[index]));
                same = Junction.And(same, equal);
            }

            var (operand, ascending) = order[depth];
            if (!position[depth].IsNull)
            {
                yield return Junction.And(same, new Comparison(operand, ascending ? ">" : "<", new ValueOperand(position[depth])));
            }

            // Nulls come either before all values or after them.
            var otherSide = new NullTest(operand, negated: position[depth].IsNull);
            var nullsComeFirst = scope.Sql.Dialect.NullsSortFirst == ascending;
            var otherSideFollows = position[depth].IsNull == nullsComeFirst;
            if (otherSideFollows && otherSide.TruthIn(scope) != Truth.Never)
            {
                yield return Junction.And(same, otherSide);
            }
        }
    }

    private static void RequireUniqueOrder(QueryModel query, SelectStatement select)
    {
        if (
            query.MergesRows
            || query.Limit is not null
            || query.Last is not null
            || select.Selection.HasAggregate
            || select.Selection.HasRawSql
            || select.Scope.Tables.Any(table => table.Map.Keys.Length == 0)
        )
        {
            throw new ArgumentException(
                "Seek needs tables that have keys, and takes no groups, Distinct, Limit, Last or SelectSql. Use Page for such a query."
            );
        }
    }

    /// <summary>Reads a row and, from the last columns, its position. Those stay as the driver gives them, so they compare exactly.</summary>
    private sealed class PositionedRows<TResult>(RowMap<TResult> result, List<ValueKind> kinds, bool[] ranks, string statement)
        : RowMap<(TResult, SqlValue[])>(result.TypeName, [])
    {
        private Row? _row;

        public override (TResult, SqlValue[]) Read(Row row)
        {
            var keys = kinds.Count;
            var position = new SqlValue[keys];
            for (var index = 0; index < keys; index++)
            {
                var ordinal = row.Reader.FieldCount - keys + index;
                if (_row is null && row.Reader is RowReader reader && reader.SortsByPosition(ordinal))
                {
                    ranks[index] = true;
                }

                if (row.Reader is RowReader source && !source.IsNull(ordinal) && !source.ComparesAsRead(ordinal))
                {
                    throw new MappingException(
                        $"{statement} cannot continue from a value of sort column {index + 1}, which is JSON or has more digits than a decimal. "
                            + "Rows would be lost or repeated. Order by another column or a rounded one, or use Page."
                    );
                }

                // An instant that comes as a DateTime would go back as a local time.
                var value = row.GetBoxed(ordinal, codec: null);
                position[index] =
                    value is DateTime && kinds[index] == ValueKind.DateTimeOffset
                        ? Codecs.DateTimeOffset.EncodeBoxed(value)
                        : Codecs.EncodeByType(value);
            }

            _row ??= new Row(row.Reader, result, statement);
            var item = result.Read(_row);

            // A dictionary takes every column, but these are not the caller's.
            if (item is Dictionary<string, object?> values)
            {
                for (var index = 1; index <= keys; index++)
                {
                    values.Remove($"mg_key{index}");
                }
            }

            return (item, position);
        }

        internal override int[] Match(ValueReader reader, string statement) => [];
    }
}
