using System.ComponentModel;
using System.Runtime.CompilerServices;
using MapperGen.Infrastructure;
using MapperGen.Sql;

namespace MapperGen;

/// <summary>
/// SQL written as an interpolated string, <c>$"age &gt; {age}"</c>. Each hole is bound as a parameter,
/// except a <see cref="RawSql"/> or a <see cref="SqlName"/>. A collection may follow <c>IN</c>.
/// </summary>
[InterpolatedStringHandler]
public sealed class SqlText
{
    // Each is a string of SQL, a SqlName, a SqlValue, or the SqlValue[] of an IN.
    private readonly List<object> _parts;

    /// <summary>Called by the compiler.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public SqlText(int literalLength, int formattedCount) => _parts = new((2 * formattedCount) + 1);

    /// <summary>Trusted text can stand wherever an interpolated string can.</summary>
    public static implicit operator SqlText(RawSql sql)
    {
        var text = new SqlText(0, 0);
        text.AppendFormatted(sql);
        return text;
    }

    /// <summary>Called by the compiler.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void AppendLiteral(string value) => _parts.Add(value);

    /// <summary>Splices trusted text.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void AppendFormatted(RawSql value) => _parts.Add((value ?? throw new ArgumentNullException(nameof(value))).ToString());

    /// <summary>Splices a checked name.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void AppendFormatted(SqlName value) => _parts.Add(value ?? throw new ArgumentNullException(nameof(value)));

    /// <summary>Splices another interpolated string, with its values.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void AppendFormatted(SqlText value) => _parts.AddRange(value._parts);

    /// <summary>Binds a number, bool, char, <see cref="DateTime"/> or enum.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void AppendFormatted<T>(T value)
        where T : struct, IConvertible => Bind(value);

    /// <summary>Binds a nullable number, bool, char, <see cref="DateTime"/> or enum.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void AppendFormatted<T>(T? value)
        where T : struct, IConvertible => Bind(value);

    /// <summary>Binds a value.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public void AppendFormatted(string? value) => Bind(value);

    /// <summary>Binds a value.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void AppendFormatted(byte[]? value) => Bind(value);

    /// <summary>Binds a value.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void AppendFormatted(Guid? value) => Bind(value);

    /// <summary>Binds a value.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void AppendFormatted(DateTimeOffset? value) => Bind(value);

    /// <summary>Binds a value.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void AppendFormatted(DateOnly? value) => Bind(value);

    /// <summary>Binds a value.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void AppendFormatted(TimeOnly? value) => Bind(value);

    /// <summary>Binds a value.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void AppendFormatted(TimeSpan? value) => Bind(value);

    // Constraints are no part of a signature, so only the unused parameter tells this from the overload for IConvertible.
    /// <summary>Binds a strongly typed id, or another value of a type that has a project-wide converter.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(-1)]
    public void AppendFormatted<T>(T value, bool _ = false)
        where T : struct, IEquatable<T> => Bind(value);

    /// <summary>Binds the list of an <c>IN</c>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void AppendFormatted<T>(IEnumerable<T> values) => _parts.Add(values.Select(Codecs.EncodeByType).ToArray());

    internal void WriteTo(SqlBuilder sql)
    {
        sql.HoldsUserText = true;
        var start = sql.Length;
        foreach (var part in _parts)
        {
            switch (part)
            {
                case SqlName name:
                    sql.Append(name);
                    break;
                case SqlValue value:
                    sql.Bind(value, ValueRole.Written);
                    break;
                case SqlValue[] list:
                    sql.BindList(list, ValueRole.Written);
                    break;
                default:
                    sql.Append((string)part);
                    break;
            }
        }

        sql.CloseLineComment(start);
    }

    private void Bind<T>(T value) => _parts.Add(Codecs.EncodeByType(value));
}
