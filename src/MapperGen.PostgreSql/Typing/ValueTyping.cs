using System.Data.Common;
using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Sql;
using MapperGen.Sql.Syntax;
using Npgsql;
using NpgsqlTypes;

namespace MapperGen.PostgreSql;

/// <summary>
/// Makes a value mean the same wherever it stands. Straight beside a column it is sent without a type, and takes the column's.
/// Elsewhere it needs one, and this finds the places where its own would fail or would change it.
/// </summary>
internal sealed class ValueTyping : IAttachment
{
    private readonly SpelledTokens _sql;
    private readonly SqlTokens _tokens;
    private readonly ValueRole[] _roles;
    private readonly List<(Placeholder At, ValueKind Kind, ValuePlace Place)> _values = [];
    private readonly bool _groups;

    private ValueTyping(CommandShape shape, SqlValue[] values)
    {
        _sql = new SpelledTokens(shape.Text, values.Length);
        _tokens = _sql.Tokens;
        _roles = shape.Roles;
        var places = new ValuePlaces(_sql);
        foreach (var placeholder in _sql.Placeholders)
        {
            _values.Add((placeholder, values[placeholder.Value].Kind, places.At(placeholder.Token)));
        }

        _groups =
            _tokens.Any(0, _tokens.Count, index => _tokens[index].IsAny("GROUP", "DISTINCT"))
            && _values.Exists(value => value.Place.IsInGroupOrOrder);
        Tables = [.. Enumerable.Range(0, _tokens.Count).Where(index => IsTableAt(shape, index)).Select(_sql.TableAt).Distinct()];
        HasLooseTime = _values.Exists(value => IsLooseTime(value.At, value.Kind));
        NeedsColumns = _values.Exists(value =>
            IsLooseText(value.At, value.Kind) ? value.Place.IsStoredAsItIs : MayFaceMoney(value.At, value.Kind, value.Place)
        );
    }

    /// <summary>The tables that the statement names, as it writes them.</summary>
    public string[] Tables { get; }

    public bool HasLooseTime { get; }

    /// <summary>Whether it depends on the columns' types in a way that gives an error if they have changed.</summary>
    public bool NeedsColumns { get; }

    /// <summary>Null for a command whose values are all in plain places.</summary>
    public static ValueTyping? For(in Command command)
    {
        if (command.Values.Length == 0 || command.IsOwnScript)
        {
            return null;
        }

        return command.Shape.Find<ValueTyping>() ?? command.Shape.Attach(new ValueTyping(command.Shape, command.Values));
    }

    public static bool IsLocalTime(SqlValue value) => value.Kind == ValueKind.DateTime && value.As<DateTime>().Kind == DateTimeKind.Local;

    /// <summary>Adjusts a command that has been bound in the plain way.</summary>
    /// <returns>Whether the next values may need it again, so that the command cannot be kept.</returns>
    public bool Apply(DbCommand target, SqlValue[] values, TableColumns columns)
    {
        var edits = new TextEdits();
        var moneyColumns = new HashSet<int>();
        var times = columns == TableColumns.None ? null : new TimeTyping(_sql, columns);
        var isAdjusted = HasLooseTime || _groups;
        foreach (var (at, kind, place) in _values)
        {
            var parameter = (NpgsqlParameter)target.Parameters[at.Value];
            if (IsLooseTime(at, kind))
            {
                TypeTime(parameter, values[at.Value], at, place, times);
            }
            else if (IsLooseText(at, kind))
            {
                isAdjusted |= TypeText(parameter, values[at.Value], at, place, columns, edits);
            }

            if (columns.HasMoney && MayFaceMoney(at, kind, place))
            {
                moneyColumns.UnionWith(MoneyAround(at.Token, columns));
            }
        }

        // Money has no operator with other numbers. To cast the value instead would round it.
        foreach (var column in moneyColumns)
        {
            edits.Insert(_tokens[column].End, "::numeric");
        }

        if (_groups)
        {
            ShareRepeatedValues(target, values, edits);
        }

        target.CommandText = edits.ApplyTo(_sql.Text);
        return isAdjusted;
    }

    private bool IsTableAt(CommandShape shape, int index) =>
        _tokens[index].IsName
        && !_tokens[index + 1].Is(".")
        && shape.Summary.Tables.Contains(_tokens[index].Name, StringComparer.OrdinalIgnoreCase);

    private bool IsLooseTime(Placeholder at, ValueKind kind) =>
        _roles[at.Value] == ValueRole.Loose && kind is ValueKind.DateTime or ValueKind.DateTimeOffset;

    private bool IsLooseText(Placeholder at, ValueKind kind) =>
        _roles[at.Value] == ValueRole.Loose && kind is ValueKind.String or ValueKind.Unknown;

    private bool MayFaceMoney(Placeholder at, ValueKind kind, ValuePlace place)
    {
        var isPackedNumbers = _tokens[at.Token + 2].Is("NUMERIC") && _tokens[at.Token + 3].Is("[");
        var isAssigned = place.IsStoredAsItIs && _roles[at.Value] == ValueRole.Column;
        var isFactorOrCast = _tokens[at.Token - 1].IsAny("*", "/") || _tokens[at.Token + 1].IsAny("*", "::", "AS");
        return isPackedNumbers || (kind == ValueKind.Decimal && !isAssigned && !isFactorOrCast);
    }

    private List<int> MoneyAround(int token, TableColumns columns)
    {
        foreach (var (start, end) in _sql.ExpressionsAround(token))
        {
            var named = Enumerable.Range(start, end - start).Where(index => _sql.IsColumnAt(index) && !IsAssignedAt(index)).ToList();
            var types = named.ConvertAll(index => columns.Named(_sql.NameAt(index)).ToList());
            if (types.Exists(found => found.Count > 0))
            {
                return
                [
                    .. named.Where(
                        (index, at) => types[at].Exists(column => column.Kind == ColumnKind.Money) && !_tokens[index + 1].Is("::")
                    ),
                ];
            }
        }

        return [];
    }

    private bool IsAssignedAt(int index) => _tokens[index + 1].Is("=") && _tokens[index - 1].IsAny("SET", ",");

    private void TypeTime(NpgsqlParameter parameter, SqlValue value, Placeholder at, ValuePlace place, TimeTyping? times)
    {
        if (place.FacesColumnOfRow || TimeTyping.IsCast(_tokens, at.Token))
        {
            PostgreSqlDatabase.BindUntyped(parameter, value);
        }
        else if (times?.Choose(at.Token, place) is { } kind)
        {
            var withZone = kind == ColumnKind.TimestampTz;
            parameter.NpgsqlDbType = withZone ? NpgsqlDbType.TimestampTz : NpgsqlDbType.Timestamp;
            parameter.Value = value.IsNull ? DBNull.Value : PostgreSqlLiterals.ToStoredTime(value, withZone);
        }
    }

    private static bool TypeText(
        NpgsqlParameter parameter,
        SqlValue value,
        Placeholder at,
        ValuePlace place,
        TableColumns columns,
        TextEdits edits
    )
    {
        if (place is { IsStoredAsItIs: true, Target: { } target } && columns.Find(target) is { Kind: ColumnKind.TextLike } column)
        {
            // The other branches of a CASE or a union may all be values too, and would then agree on text.
            edits.Insert(at.End, $"::{column.Type}");
        }
        else if (!place.TakesTypeFromOthers && !place.IsStoredAsItIs)
        {
            return false;
        }

        PostgreSqlDatabase.BindUntyped(parameter, value);
        return true;
    }

    /// <summary>The server takes two expressions for the same only if they have the same parameters.</summary>
    private void ShareRepeatedValues(DbCommand target, SqlValue[] values, TextEdits edits)
    {
        var grouped = _values.Where(value => value.Place.IsInGroupOrOrder).Select(value => value.At).ToList();
        var firsts = new List<Placeholder>();
        var unused = new List<Placeholder>();
        foreach (var at in _sql.Placeholders.Where(at => grouped.Exists(other => Repeats(at, other))))
        {
            var first = firsts.FindIndex(earlier => Repeats(earlier, at));
            if (first < 0)
            {
                firsts.Add(at);
                continue;
            }

            edits.Replace(_tokens[at.Token].Start, at.End, _tokens[firsts[first].Token].Text);
            unused.Add(at);
        }

        // A parameter that the text no longer has is still sent, and needs a type.
        foreach (var parameter in unused.Select(ParameterOf))
        {
            parameter.NpgsqlDbType = NpgsqlDbType.Text;
            parameter.Value = DBNull.Value;
        }

        NpgsqlParameter ParameterOf(Placeholder at) => (NpgsqlParameter)target.Parameters[at.Value];

        bool Repeats(Placeholder one, Placeholder other)
        {
            var type = ParameterOf(one).NpgsqlDbType;
            var isSameValue = values[one.Value].SameAs(values[other.Value]) && type == ParameterOf(other).NpgsqlDbType;

            // A parameter without a type takes one from its neighbours, and cannot have two.
            return isSameValue && (type != NpgsqlDbType.Unknown || _sql.HaveSameNeighbours(one.Token, other.Token));
        }
    }
}
