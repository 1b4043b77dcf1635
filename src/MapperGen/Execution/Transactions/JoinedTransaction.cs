using System.Data.Common;
using MapperGen.Infrastructure;

namespace MapperGen.Execution;

/// <summary>A transaction that the user began on a connection of their own, which stays theirs to close.</summary>
internal sealed class JoinedTransaction : LocalTransaction
{
    private readonly DbTransaction _transaction;

    public JoinedTransaction(Source source, DbTransaction transaction)
        : base(TransactOptions.Default, abort: null, source)
    {
        _transaction = transaction;
        Session = source.Primary.Database.Join(transaction);
    }

    /// <summary>False if the user only leaves it, and will end it themselves.</summary>
    public bool RollsBack { get; set; } = true;

    /// <summary>False once the user has committed it or rolled it back.</summary>
    public bool IsOpen => !Session!.HasLostTransaction;

    protected override async ValueTask ReleaseAsync(Io io)
    {
        try
        {
            if (!RollsBack || Session!.HasLostTransaction)
            {
                return;
            }

            if (io.IsAsync)
            {
                await _transaction.RollbackAsync().ConfigureAwait(false);
            }
            else
            {
                _transaction.Rollback();
            }
        }
        catch (Exception error) when (error is DbException or InvalidOperationException)
        {
            // The connection is broken, so the server rolls back by itself.
        }
        finally
        {
            await Session!.CloseAsync(io).ConfigureAwait(false);
        }
    }
}
