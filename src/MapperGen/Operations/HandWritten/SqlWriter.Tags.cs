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
    public TrimScope Where() => Trim("WHERE", "", "AND |OR |AND\n|OR\n|AND\r|OR\r|AND\t|OR\t|AND(|OR(", "");

    /// <summary><c>&lt;set&gt;</c></summary>
    public TrimScope Set() => Trim("SET", "", ",", ",");

    /// <summary><c>&lt;trim&gt;</c>: applies to all that is written until the result is disposed.</summary>
    public TrimScope Trim(string prefix, string suffix, string prefixOverrides, string suffixOverrides) =>
        new(_sql, prefix, suffix, prefixOverrides, suffixOverrides);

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
        var (isOpen, hasText) = (false, false);
        foreach (
            var item in items
                ?? (
                    nullable
                        ? []
                        : throw new ArgumentException(
                            $"{_call.Statement.Id} cannot loop over '{name}', which is null. Pass an empty collection, or mark the foreach nullable."
                        )
                )
        )
        {
            var start = _sql.Append(isOpen ? " " : $" {open} ").Length;
            isOpen = true;
            yield return item;

            var text = _sql.Cut(start);
            _sql.Append(hasText && !string.IsNullOrWhiteSpace(text) ? separator + " " : "").Append(text);
            hasText |= !string.IsNullOrWhiteSpace(text);
        }

        _sql.Append(isOpen ? $" {close} " : "");
    }
}

/// <summary>An open <c>&lt;trim&gt;</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TrimScope : IDisposable
{
    private readonly SqlBuilder _sql;
    private readonly int _start;
    private readonly (string Prefix, string Suffix, string PrefixOverrides, string SuffixOverrides) _rules;

    internal TrimScope(SqlBuilder sql, string prefix, string suffix, string prefixOverrides, string suffixOverrides) =>
        (_sql, _start, _rules) = (sql, sql.Length, (prefix, suffix, prefixOverrides, suffixOverrides));

    /// <summary>Trims the body, and writes it between the prefix and the suffix unless it is empty.</summary>
    public void Dispose()
    {
        var body = _sql.Cut(_start).AsSpan().Trim();
        _sql.Append(' ');
        if (body.IsEmpty)
        {
            return;
        }

        body = body[Overridden(body, _rules.PrefixOverrides, atStart: true)..];
        body = body[..^Overridden(body, _rules.SuffixOverrides, atStart: false)];
        _sql.Append(_rules.Prefix).Append(' ').Append(body).CloseLineComment(_start).Append(' ').Append(_rules.Suffix).Append(' ');
    }

    /// <summary>The length of the first override that the body starts or ends with.</summary>
    private static int Overridden(ReadOnlySpan<char> body, ReadOnlySpan<char> overrides, bool atStart)
    {
        foreach (var range in overrides.Split('|'))
        {
            var word = atStart ? overrides[range] : overrides[range].Trim();
            if (
                !word.IsEmpty
                && (
                    atStart
                        ? body.StartsWith(word, StringComparison.OrdinalIgnoreCase)
                        : body.EndsWith(word, StringComparison.OrdinalIgnoreCase)
                )
            )
            {
                // The bracket in AND( only shows where the word ends.
                return word is [_, .., '('] ? word.Length - 1 : word.Length;
            }
        }

        return 0;
    }
}
