using MapperGen.Core;
using MapperGen.Execution;
using MapperGen.Providers;
using MapperGen.Sql;

namespace MapperGen;

/// <summary>One trip to the database, as an interceptor sees it. A page or a batch makes several.</summary>
public sealed class InterceptedStatement
{
    private readonly CommandRun _run;
    private Attachments _attachments;

    internal InterceptedStatement(CommandRun run, ResultUse use)
    {
        _run = run;
        Use = use;
    }

    /// <summary>The mapper and the method, as <c>IUserMapper.SelectById</c>.</summary>
    public string Id => Call.Statement.Id;

    /// <summary>What the SQL does. The read inside a write, as in <c>UpdateWithRetry</c>, is a select.</summary>
    public StatementKind Kind => Command.Shape.Summary.Kind;

    /// <summary>The tables that the SQL names, without their schemas.</summary>
    public IReadOnlyList<string> Tables => Command.Shape.Summary.Tables;

    /// <summary>The data source's name.</summary>
    public string Source => Call.Source.Name;

    /// <summary>The text that is sent. A new one must keep every placeholder, in the same order.</summary>
    public string Sql
    {
        get => Command.Shape.Text;
        set
        {
            RequireNotRun();
            ArgumentNullException.ThrowIfNull(value);
            _run.Command = Command with { Shape = Command.Shape.Rewritten(value, Call.Dialect) };
        }
    }

    /// <summary>The bound values in their stored form, with integers as <see cref="long"/>. They may be secrets.</summary>
    public IReadOnlyList<object?> Parameters => field ??= Array.ConvertAll(Command.Values, value => value.Box());

    /// <summary>Whether a value may belong to a column that is marked <see cref="TableFieldAttribute.Sensitive"/>.</summary>
    public bool HasSensitiveParameters => Command.Shape.Summary.IsSensitive;

    /// <summary>What interceptors keep between seeing the statement and its outcome.</summary>
    public IDictionary<object, object?> Items => field ??= new Dictionary<object, object?>();

    /// <summary>How long it took, the wait for a connection included. A stream's runs to the end of its loop.</summary>
    public TimeSpan Duration { get; internal set; }

    /// <summary>The rows that it read or changed.</summary>
    public long Rows => _run.Rows;

    /// <summary>What the caller is about to get, if it failed.</summary>
    public Exception? Error => _run.Failure;

    internal Call Call => _run.Call;

    internal Command Command => _run.Command;

    internal ResultUse Use { get; }

    internal bool HasRun { get; set; }

    /// <summary>False if it failed before it had a connection.</summary>
    internal bool MayHaveBeenSent => Error is null || _run.FailedOnConnection;

    internal StoredRows? SuppliedRows { get; private set; }

    internal int? SuppliedCount { get; private set; }

    internal bool IsSupplied => SuppliedRows is not null || SuppliedCount is not null;

    /// <summary>Set by a cache that wants the rows.</summary>
    internal RowRecorder? Recorder { get; set; }

    /// <summary>Set by a cache that must not keep a replica's old rows.</summary>
    internal bool NeedsPrimary { get; set; }

    /// <summary>The cache that was asked, and whether it had the rows.</summary>
    internal (CacheLevel Level, bool IsHit) CacheOutcome { get; set; }

    /// <summary>Gives a statement that returns rows its result. Neither the database nor a later interceptor sees it.</summary>
    public void SupplyRows(IReadOnlyList<string> columns, IEnumerable<IReadOnlyList<object?>> rows)
    {
        ArgumentNullException.ThrowIfNull(columns);
        ArgumentNullException.ThrowIfNull(rows);
        var copies = new List<object?[]>();
        foreach (var row in rows)
        {
            if (row.Count != columns.Count)
            {
                throw new ArgumentException(
                    $"A row has {row.Count} values, and there are {columns.Count} columns. Give one value for each.",
                    nameof(rows)
                );
            }

            copies.Add([.. row]);
        }

        Supply(new StoredRows([.. columns], copies));
    }

    /// <summary>Says how many rows a statement that returns none has changed. Neither the database nor a later interceptor sees it.</summary>
    public void SupplyCount(int rows)
    {
        RequireNotRun();
        ArgumentOutOfRangeException.ThrowIfNegative(rows);
        if (Use != ResultUse.Count)
        {
            throw new InvalidOperationException($"{Id} returns rows, such as a generated key. Call SupplyRows.");
        }

        SuppliedCount = rows;
    }

    /// <summary>Like <see cref="Items"/>, for built-in interceptors, which must not cost every statement a dictionary.</summary>
    internal void Attach<T>(T attachment)
        where T : class, IAttachment => _attachments.Set(attachment);

    internal T? Find<T>()
        where T : class, IAttachment => _attachments.Find<T>();

    internal void Supply(StoredRows rows)
    {
        RequireNotRun();
        if (Use == ResultUse.Count)
        {
            throw new InvalidOperationException($"{Id} returns no rows. Call SupplyCount.");
        }

        SuppliedRows = rows;
    }

    private void RequireNotRun()
    {
        if (HasRun)
        {
            throw new InvalidOperationException($"{Id} has run. Change a statement in BeforeAsync.");
        }
    }
}
