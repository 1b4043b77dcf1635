using System.ComponentModel;
using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.Infrastructure;

// The tags of dynamic SQL. Conditions are plain C# in the generated method.
public sealed partial class SqlWriter
{
    /// <summary><c>_databaseId</c></summary>
    public string DatabaseId => _call.Dialect.Name.Replace(" ", "").ToLowerInvariant();

    /// <summary>Whether a <c>databaseId</c> means this database.</summary>
    public bool IsFor(string databaseId) => DatabaseId == DatabaseIds.Normal(databaseId);

    /// <summary><c>&lt;where&gt;</c></summary>
    public TrimScope Where() => new(_sql, TrimRules.Where);

    /// <summary><c>&lt;set&gt;</c></summary>
    public TrimScope Set() => new(_sql, TrimRules.Set);

    /// <summary><c>&lt;trim&gt;</c>: applies to all that is written until the result is disposed.</summary>
    public TrimScope Trim(string prefix, string suffix, string prefixOverrides, string suffixOverrides) =>
        new(_sql, new TrimRules(prefix, suffix, prefixOverrides, suffixOverrides));

    /// <summary><c>&lt;foreach&gt;</c>: hands out the items, and writes around and between what is written for them.</summary>
    public IEnumerable<T> ForEach<T>(
        IEnumerable<T>? items,
        string name,
        string open = "",
        string separator = "",
        string close = "",
        bool nullable = false
    )
    {
        if (items is null && !nullable)
        {
            throw new ArgumentException(
                $"{_call.Statement.Id} cannot loop over '{name}', which is null. Pass an empty collection, or mark the foreach nullable."
            );
        }

        var isOpen = false;
        var hasText = false;
        foreach (var item in items ?? [])
        {
            _sql.Append(isOpen ? " " : $" {open} ");
            isOpen = true;
            var start = _sql.Length;
            yield return item;

            // An item whose body wrote nothing gets no separator, and that is known only now.
            var text = _sql.Cut(start);
            var isBlank = string.IsNullOrWhiteSpace(text);
            if (hasText && !isBlank)
            {
                _sql.Append(separator).Append(' ');
            }

            _sql.Append(text);
            hasText |= !isBlank;
        }

        if (isOpen)
        {
            _sql.Append($" {close} ");
        }
    }
}

/// <summary>An open <c>&lt;trim&gt;</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TrimScope : IDisposable
{
    private readonly SqlBuilder _sql;
    private readonly int _start;
    private readonly TrimRules _rules;

    internal TrimScope(SqlBuilder sql, TrimRules rules)
    {
        _sql = sql;
        _start = sql.Length;
        _rules = rules;
    }

    /// <summary>Trims the body, and writes it between the prefix and the suffix unless it is empty.</summary>
    public void Dispose()
    {
        var body = _sql.Cut(_start).AsSpan().Trim();
        _sql.Append(' ');
        if (body.IsEmpty)
        {
            return;
        }

        body = body[_rules.LengthToRemoveAtStart(body)..];
        body = body[..^_rules.LengthToRemoveAtEnd(body)];
        _sql.Append(_rules.Prefix).Append(' ').Append(body).CloseLineComment(_start).Append(' ').Append(_rules.Suffix).Append(' ');
    }
}
