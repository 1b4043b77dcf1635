using System.Collections;
using System.Globalization;

namespace MapperGen.Tests.Paths;

/// <summary>What a call came to, as text that two paths can be compared by.</summary>
internal static class Outcome
{
    public const string Refused = "refused";

    /// <summary>A value may be refused by the server on one path and by MapperGen on another, so all refusals count as one.</summary>
    public static async Task<string> OfAsync<T>(Func<Task<T>> call)
    {
        try
        {
            return Show(await call());
        }
        catch (MapperException)
        {
            return Refused;
        }
    }

    public static string Show(object? value) =>
        value switch
        {
            null or DBNull => "null",
            string text => text,
            byte[] bytes => Convert.ToHexString(bytes),
            DateTime or DateTimeOffset => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
            IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
            Cell cell => Show(
                new object?[]
                {
                    cell.Id,
                    cell.Flag,
                    cell.Whole,
                    cell.Wide,
                    cell.Rough,
                    cell.Fine,
                    cell.Amount,
                    cell.Words,
                    cell.Octets,
                    cell.Token,
                    cell.Moment,
                    cell.Instant,
                    cell.Dated,
                    cell.Lasting,
                }
            ),
            Dictionary<string, object?> row => Show(row.Select(column => $"{column.Key}={Show(column.Value)}")),
            IEnumerable items => $"[{string.Join(", ", items.Cast<object?>().Select(Show))}]",
            _ => value.ToString()!,
        };

    /// <summary>The table as the server spells it, read by the plain driver.</summary>
    public static Task<List<string>> StoredAsync(TestDatabase db, RandomTable table)
    {
        var column = table.Member.Column;
        var stored = db.Target switch
        {
            Target.Sqlite => $"typeof({column}) || hex({column})",
            Target.PostgreSql => $"cast({column} as text)",
            _ when column is "rough" or "fine" => $"cast({column} + 0e0 as char)",
            _ => $"hex(concat({column}))",
        };
        return db.RowsAsync($"select id, {table.Other}, {stored} from cell order by id");
    }
}
