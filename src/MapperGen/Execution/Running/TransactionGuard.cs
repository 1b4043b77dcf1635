using System.Data.Common;
using MapperGen.Infrastructure;
using MapperGen.Providers;
using MapperGen.Sql;

namespace MapperGen.Execution;

/// <summary>Keeps a statement from ending the transaction that it runs in, and notices one that has done so out of sight.</summary>
internal static class TransactionGuard
{
    /// <summary>Throws if the call is in a transaction, and the text alone shows that the statement would end it.</summary>
    public static void RefuseIfEnds(in Call call, CommandShape shape)
    {
        if (shape.Facts.TransactionEffect == TransactionEffect.Ends && call.Transaction is not null)
        {
            throw new StatementRefusedException(
                $"{call.Statement.Id} would end the transaction that it runs in, as COMMIT and ROLLBACK do, and on MySQL also DDL and the like. "
                    + "Run it outside, or with Propagation.Suppress; for TRUNCATE, use DELETE."
            );
        }
    }

    /// <summary>Sets a savepoint, which lasts just as long as the transaction.</summary>
    public static async ValueTask MarkAsync(Call call, Session session, Io io) =>
        await session.ExecuteAsync(Spell(call, call.Dialect.Savepoints.Set), io).ConfigureAwait(false);

    /// <summary>Gives an error, and dooms the transaction with it, if the savepoint has gone.</summary>
    public static async ValueTask<Exception?> VerifyAsync(Call call, Session session, Exception? failure, Io io)
    {
        try
        {
            await session.ExecuteAsync(Spell(call, call.Dialect.Savepoints.Release!), io).ConfigureAwait(false);
            return null;
        }
        catch (DbException error)
        {
            var ended = new CommitInDoubtException(
                $"{call.Statement.Id} has ended its transaction, so the work up to here may be committed. "
                    + "A procedure does that with COMMIT, ROLLBACK, START TRANSACTION or DDL. Remove that from it, or call it outside a transaction.",
                failure ?? error
            );
            call.Transaction!.Lose(ended);
            return ended;
        }
    }

    private static Command Spell(Call call, string template) => call.NewSql().Append(template.Replace("{0}", "mg_guard")).Build();
}
