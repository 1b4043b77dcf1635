using MapperGen.Infrastructure;
using MapperGen.Sql;

namespace MapperGen.MySql;

/// <summary>Respells a command where the driver's own way would depend on a setting of the server. A session has one.</summary>
internal sealed class MySqlSpeller(MySqlSettings settings)
{
    private const string LeastDate = "TIMESTAMP '0001-01-01 00:00:00'";

    private HashSet<string>? _assignedVariables;

    /// <summary>The command with each Guid in its stored form.</summary>
    public Command WithStoredGuids(in Command command)
    {
        if (!Array.Exists(command.Values, value => value.Kind == ValueKind.Guid))
        {
            return command;
        }

        return command with
        {
            Values = Array.ConvertAll(command.Values, Stored),
        };
    }

    /// <summary>The text to send, and the values for its placeholders.</summary>
    public (string Text, SqlValue[] Values) Spell(in Command command, bool isPrepared)
    {
        var notes = MySqlText.Of(command.Shape);
        var hasUnusualValue = HasUnusualValue(command, isPrepared);
        if (!hasUnusualValue && notes.Variables.Length == 0)
        {
            return (command.Shape.Text, command.Values);
        }

        var edits = new TextEdits();
        HideVariables(notes.Variables, isPrepared, edits);
        var values = hasUnusualValue ? SpellValues(command, notes, isPrepared, edits) : command.Values;
        return (edits.ApplyTo(command.Shape.Text), values);
    }

    private static bool IsLeastDate(in SqlValue value) =>
        !value.IsNull
        && value.Kind switch
        {
            ValueKind.DateTime => value.As<DateTime>() == DateTime.MinValue,
            ValueKind.DateTimeOffset => value.As<DateTimeOffset>() == DateTimeOffset.MinValue,
            ValueKind.DateOnly => value.As<DateOnly>() == DateOnly.MinValue,
            _ => false,
        };

    /// <summary>A zero date is read as the least date. So an assignment of that leaves it alone, and a comparison takes it for that.</summary>
    private static void SpellLeastDate(string text, MySqlText notes, int index, TextEdits edits)
    {
        if (notes.ColumnOf(index) is not var (start, end, isAssigned))
        {
            return;
        }

        var placeholder = notes.Placeholders[index];
        var column = text[start..end];
        var isZero = $"CAST({column} AS CHAR) LIKE '0000-00-00%'";
        if (isAssigned)
        {
            edits.Replace(placeholder, placeholder + 1, $"IF({isZero}, {column}, ?)");
        }
        else
        {
            edits.Replace(start, end, $"IF({isZero}, {LeastDate}, {column})");
        }
    }

    private SqlValue Stored(SqlValue value) =>
        value is { Kind: ValueKind.Guid, IsNull: false } ? MySqlValues.Stored(value.As<Guid>(), settings.GuidFormat) : value;

    private bool HasUnusualValue(in Command command, bool isPrepared)
    {
        for (var index = 0; index < command.Values.Length; index++)
        {
            var value = command.Values[index];
            var dependsOnProtocol = isPrepared ? value.Kind == ValueKind.Decimal : MySqlValues.NeedsEscapes(value);
            if (dependsOnProtocol || command.Shape.Roles[index] == ValueRole.Packed || (settings.ReadsZeroDates && IsLeastDate(value)))
            {
                return true;
            }
        }

        return false;
    }

    private SqlValue[] SpellValues(in Command command, MySqlText notes, bool isPrepared, TextEdits edits)
    {
        var placeholders = notes.Placeholders;
        if (placeholders.Length != command.Values.Length)
        {
            throw new ArgumentException(
                "The SQL has a ? of its own, which nothing binds. Write #{name} in a mapper, or a hole in an interpolated string."
            );
        }

        var values = new List<SqlValue>(placeholders.Length);
        foreach (var (index, value) in command.Values.Index())
        {
            var at = placeholders[index];
            if (command.Shape.Roles[index] == ValueRole.Packed)
            {
                edits.Replace(at, at + 1, value.Text);
                continue;
            }

            if (!isPrepared && MySqlValues.NeedsEscapes(value))
            {
                // The driver puts the digits in quotes, which completes the literal. So the value stays out of the text that it traces.
                edits.Insert(at, " " + MySqlValues.HexPrefix(value));
                values.Add(SqlValue.Of(MySqlValues.ToHex(value)));
                continue;
            }

            values.Add(value);
            if (isPrepared && value is { Kind: ValueKind.Decimal, IsNull: false } && !notes.IsLimit(index))
            {
                // It travels as text, which the server would convert to whatever stands beside it.
                edits.Replace(at, at + 1, FormattableString.Invariant($"CAST(? AS DECIMAL(65, {value.As<decimal>().Scale}))"));
            }
            else if (settings.ReadsZeroDates && IsLeastDate(value))
            {
                SpellLeastDate(command.Shape.Text, notes, index, edits);
            }
        }

        return [.. values];
    }

    /// <summary>
    /// The driver takes a variable for a parameter. It passes over a comment, and the server runs this kind. A variable that nothing
    /// has assigned is left for the driver to refuse: it is probably a parameter in Dapper's spelling, and would silently be NULL.
    /// </summary>
    private void HideVariables(Variable[] variables, bool isPrepared, TextEdits edits)
    {
        if (variables.Length == 0 || (settings.AllowsVariables && !isPrepared))
        {
            return;
        }

        _assignedVariables ??= new(StringComparer.OrdinalIgnoreCase);
        _assignedVariables.UnionWith(variables.Where(variable => variable.IsAssigned).Select(variable => variable.Name));
        foreach (var variable in variables.Where(variable => settings.AllowsVariables || _assignedVariables.Contains(variable.Name)))
        {
            edits.Insert(variable.Start, "/*! ");
            edits.Insert(variable.End, " */");
        }
    }
}
