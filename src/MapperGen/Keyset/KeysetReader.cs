using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>Reads the rows that follow a cursor, at a cost that does not grow with the position.</summary>
internal static class KeysetReader
{
    public static async ValueTask<CursorPage<TResult>> SeekAsync<T, TResult>(
        this TableReader<T> reader, string method, QueryModel query, string? cursor, int size, RowMap<TResult> result, Io io)
    {
        var limits = reader.Table.Services.Paging;
        size = limits.Clamp(size);
        var (call, first) = reader.Start(method, query, result);
        RequireUniqueOrder(query, first.Ordered(stable: true));

        var order = first.Order.Terms;
        var kinds = order.ConvertAll(term => term.Operand.KindIn(first.Scope));
        var signer = new Cursor(limits.CursorKey, first.Scope.Sql.Preview(() =>
        {
            first.Scope.WriteTable(reader.Map);
            first.Order.Write();
        }));
        var rows = new List<(TResult Row, SqlValue[] Position)>();
        foreach (var range in string.IsNullOrEmpty(cursor) ? [null] : RangesAfter(order, signer.Read(cursor, order.Count), first.Scope))
        {
            var select = reader.Start(call, query, result);
            select.Ordered(stable: true).Take(size + 1L - rows.Count).Where = Junction.And(select.Where, range);
            select.Selection.Items.AddRange(order.Select((term, index) => new Column(term.Operand, $"mg_key{index + 1}")));
            var command = select.Build() with { ReadsSingles = result.ReadsSingles || kinds.Contains(ValueKind.Single) };
            rows.AddRange(await call.ListAsync(command, new PositionedRows<TResult>(result, kinds, call.Statement.Id), io).ConfigureAwait(false));
            if (rows.Count > size)
            {
                return new(rows.GetRange(0, size).ConvertAll(row => row.Row), signer.Write(rows[size - 1].Position));
            }
        }

        return new(rows.ConvertAll(row => row.Row), next: null);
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
                same = Junction.And(same, position[index].IsNull
                    ? new NullTest(order[index].Operand, negated: false)
                    : new Comparison(order[index].Operand, "=", new ValueOperand(position[index])));
            }

            var (operand, ascending) = order[depth];
            if (!position[depth].IsNull)
            {
                yield return Junction.And(same, new Comparison(operand, ascending ? ">" : "<", new ValueOperand(position[depth])));
            }

            // Nulls come either before all values or after them.
            var otherSide = new NullTest(operand, negated: position[depth].IsNull);
            if (position[depth].IsNull == (scope.Sql.Dialect.NullsSortFirst == ascending) && otherSide.TruthIn(scope) != Truth.Never)
            {
                yield return Junction.And(same, otherSide);
            }
        }
    }

    private static void RequireUniqueOrder(QueryModel query, SelectStatement select)
    {
        if (query.MergesRows || query.Limit is not null || query.Last is not null || select.Selection.HasAggregate || select.Selection.HasRawSql
            || select.Scope.Tables.Any(table => table.Map.Keys.Length == 0))
        {
            throw new ArgumentException("Seek needs tables that have keys, and takes no groups, Distinct, Limit, Last or SelectSql. Use Page for such a query.");
        }
    }

    /// <summary>Reads a row and, from the last columns, its position. Those stay as the driver gives them, so they compare exactly.</summary>
    private sealed class PositionedRows<TResult>(RowMap<TResult> result, List<ValueKind> kinds, string statement) : RowMap<(TResult, SqlValue[])>(result.TypeName, [])
    {
        private Row? _row;

        public override (TResult, SqlValue[]) Read(Row row)
        {
            var keys = kinds.Count;
            var position = new SqlValue[keys];
            for (var index = 0; index < keys; index++)
            {
                // An instant that comes as a DateTime would go back as a local time.
                var value = row.GetBoxed(row.Reader.FieldCount - keys + index, codec: null);
                position[index] = value is DateTime && kinds[index] == ValueKind.DateTimeOffset ? Codecs.DateTimeOffset.EncodeBoxed(value) : Codecs.EncodeByType(value);
            }

            var item = result.Read(_row ??= new Row(row.Reader, result, statement));
            for (var index = 1; index <= keys && item is Dictionary<string, object?> values; index++)
            {
                values.Remove($"mg_key{index}");
            }

            return (item, position);
        }

        internal override int[] Match(ValueReader reader, string statement) => [];
    }
}
