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
    private readonly CommandShape _shape;
    private readonly List<PlacedValue> _values = [];
    private readonly Dictionary<DerivedColumn, Target?> _derivedTargets = [];

    /// <summary>For each loose text that is stored as it is, by its node, the column that takes it.</summary>
    private readonly Dictionary<ExpressionNode, Target> _textTargets = [];
    private readonly bool _groups;

    private ValueTyping(CommandShape shape, SqlValue[] values)
    {
        _shape = shape;
        if (shape.IsBuiltIn && !MayNeedTypes(shape, values))
        {
            return;
        }

        var script = shape.Tree;
        _values = PlacedValue.AllIn(shape, values);
        foreach (var value in _values.Where(value => value.IsLooseText))
        {
            if (TargetOfText(value.Place) is { } target)
            {
                _textTargets[value.Node] = target;
            }
        }

        // DISTINCT has the same rule, also inside an aggregate.
        var hasGroups = script.All<SelectNode>().Exists(select => select.GroupBy is not null) || script.Tokens.Mentions("DISTINCT");
        _groups = hasGroups && _values.Exists(value => value.Place.IsInGroupOrOrder);
        Tables = [.. TablesOf(script).Distinct()];
        HasLooseTime = _values.Exists(value => value.IsLooseTime);
        NeedsColumns = _textTargets.Count > 0 || _values.Exists(value => MoneyColumns.MayFace(value, script.Tokens));
    }

    /// <summary>The tables that the statement names, as it writes them.</summary>
    public string[] Tables { get; } = [];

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
        var times = columns == TableColumns.None ? null : new TimeTyping(_shape.Tree, columns);
        var isAdjusted = HasLooseTime || _groups;
        foreach (var value in _values)
        {
            var parameter = (NpgsqlParameter)target.Parameters[value.Index];
            if (value.IsLooseTime)
            {
                TypeTime(parameter, values[value.Index], value.Place, times);
            }
            else if (value.IsLooseText && TypeText(value, columns, edits))
            {
                PostgreSqlDatabase.BindUntyped(parameter, values[value.Index]);
                isAdjusted = true;
            }

            if (columns.HasMoney && MoneyColumns.MayFace(value, _shape.Tree.Tokens))
            {
                foreach (var column in MoneyColumns.Around(value.Node, columns))
                {
                    edits.Insert(_shape.SpanOf(column).End, "::numeric");
                }
            }
        }

        if (_groups)
        {
            new RepeatedValues(_shape, target, values).Share(_values, edits);
        }

        target.CommandText = edits.ApplyTo(_shape.Text);
        return isAdjusted;
    }

    private static IEnumerable<string> TablesOf(SqlScript script)
    {
        var tables = StoredTables.Of(script).Select(table => script.Tokens.Text(table.Name.Start, table.Name.End));

        // Among skipped tokens any name may be a table's. The catalog passes over those that are not.
        var skipped = script.All<UnknownNode>().SelectMany(node => script.Tokens.Range(node.Start, node.End));
        return tables.Concat(skipped.Where(token => token.IsName && token.Name.Length > 0).Select(token => token.Text));
    }

    /// <summary>Tells without a parse whether a built-in statement has any value that <see cref="Apply"/> could adjust.</summary>
    private static bool MayNeedTypes(CommandShape shape, SqlValue[] values)
    {
        for (var index = 0; index < values.Length; index++)
        {
            var isTimeOrText =
                values[index].Kind is ValueKind.DateTime or ValueKind.DateTimeOffset or ValueKind.String or ValueKind.Unknown;
            var isPattern = shape.MarkedText.AsSpan(0, shape.MarkOffsets[index]).EndsWith(" LIKE ", StringComparison.Ordinal);
            if (values[index].Kind == ValueKind.Decimal || (isTimeOrText && !isPattern && shape.Roles[index] == ValueRole.Loose))
            {
                return true;
            }
        }

        string[] signs = ["GROUP BY", "DISTINCT", "numeric[]"];
        return Array.Exists(signs, sign => shape.Text.Contains(sign, StringComparison.OrdinalIgnoreCase));
    }

    private Target? TargetOfText(ValuePlace place)
    {
        if (place.IsStoredAsItIs)
        {
            return place.Target;
        }

        // It may be stored by way of a derived table, as the source of a merge is.
        var script = _shape.Tree;
        if (DerivedColumn.Of(RowItem.Of(place.Value), script.Tokens) is not { Query.Parent: not SubqueryNode } column)
        {
            return null;
        }

        if (!_derivedTargets.TryGetValue(column, out var target))
        {
            target = column.Uses(script).FirstOrDefault(use => use.IsStoredAsItIs)?.Target
                ?? column.TargetsBehindStars(script).FirstOrDefault();
            _derivedTargets[column] = target;
        }

        return target;
    }

    private void TypeTime(NpgsqlParameter parameter, SqlValue value, ValuePlace place, TimeTyping? times)
    {
        if (place.FacesColumnOfRow || TimeTyping.IsCast(place.Value, _shape.Tree.Tokens))
        {
            PostgreSqlDatabase.BindUntyped(parameter, value);
        }
        else if (times?.Choose(place) is { } kind)
        {
            var withZone = kind == ColumnKind.TimestampTz;
            parameter.NpgsqlDbType = withZone ? NpgsqlDbType.TimestampTz : NpgsqlDbType.Timestamp;
            parameter.Value = value.IsNull ? DBNull.Value : PostgreSqlLiterals.ToStoredTime(value, withZone);
        }
    }

    /// <summary>Casts a text that is stored in a column of another type. Tells whether it is to be sent without a type of its own.</summary>
    private bool TypeText(PlacedValue value, TableColumns columns, TextEdits edits)
    {
        if (_textTargets.TryGetValue(value.Node, out var target) && columns.Find(target) is { Kind: ColumnKind.TextLike } column)
        {
            // The other branches of a CASE or a union may all be values too, and would then agree on text.
            edits.Insert(value.SpanIn(_shape).End, $"::{column.Type}");
            return true;
        }

        return value.Place.TakesTypeFromOthers || value.Place.IsStoredAsItIs;
    }
}
