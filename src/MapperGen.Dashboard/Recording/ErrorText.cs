using System.Data.Common;
using System.Text.RegularExpressions;

namespace MapperGen.Dashboard;

/// <summary>An error in words that are safe to show. A driver's message may quote a bound value, a stored one, or a user and a host.</summary>
internal static partial class ErrorText
{
    public static ErrorReport Of(InterceptedStatement statement)
    {
        var error = statement.Error!;
        var message =
            error is ConnectionFailedException
                ? "No connection could be opened, or it broke. The exception that the caller got has the cause."
            : error is not (MapperException or OperationCanceledException) ? "Its message is not shown, since it may hold anything."
            : error.InnerException is not DbException || statement.Call.Executor.Log.ShowsValues(statement.Command) ? error.Message
            : WithoutValues(error.Message, statement);
        return new(DateTimeOffset.UtcNow, error.GetType().ToString(), Statistics.Cut(message));
    }

    private static string WithoutValues(string message, InterceptedStatement statement)
    {
        foreach (
            var value in statement
                .Command.Values.Where(value => !value.IsNull)
                .Select(value => value.ToInvariantText())
                .Where(text => text.Length > 2)
        )
        {
            message = message.Replace(value, "?");
        }

        // SQLite quotes its whole message. What else is in quotes, and is not from the SQL, may be part of a value.
        message = SqliteQuotes().Replace(message, "$1$2");
        return Quoted()
            .Replace(message, quoted =>
                statement.Sql.Contains(quoted.Value[1..^1], StringComparison.OrdinalIgnoreCase) ? quoted.Value : "'?'"
            );
    }

    [GeneratedRegex(@"(SQLite Error \d+: )'(.*)'\.$", RegexOptions.Singleline)]
    private static partial Regex SqliteQuotes();

    // From the first quote of a kind to the last, because a value may hold quotes itself.
    [GeneratedRegex("""(?<!\w)'.*'|".*"(?!\w)""", RegexOptions.Singleline)]
    private static partial Regex Quoted();
}
