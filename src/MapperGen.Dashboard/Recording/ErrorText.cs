using System.Data.Common;
using System.Text.RegularExpressions;

namespace MapperGen.Dashboard;

/// <summary>An error in words that are safe to show. A driver's message may quote a bound value, a stored one, or a user and a host.</summary>
internal static partial class ErrorText
{
    public static ErrorReport Of(InterceptedStatement statement)
    {
        var error = statement.Error!;
        return new(DateTimeOffset.UtcNow, error.GetType().ToString(), Statistics.Cut(SafeMessage(error, statement)));
    }

    private static string SafeMessage(Exception error, InterceptedStatement statement)
    {
        if (error is ConnectionFailedException)
        {
            return "No connection could be opened, or it broke. The exception that the caller got has the cause.";
        }

        if (error is not (MapperException or OperationCanceledException))
        {
            return "Its message is not shown, since it may hold anything.";
        }

        var quotesDriver = error.InnerException is DbException;
        if (!quotesDriver || statement.Call.Executor.Log.ShowsValues(statement.Command))
        {
            return error.Message;
        }

        return WithoutValues(error.Message, statement);
    }

    private static string WithoutValues(string message, InterceptedStatement statement)
    {
        // A very short value would match all over the message.
        var texts = statement.Command.Values.Where(value => !value.IsNull).Select(value => value.ToInvariantText());
        foreach (var text in texts.Where(text => text.Length > 2))
        {
            message = message.Replace(text, "?");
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
