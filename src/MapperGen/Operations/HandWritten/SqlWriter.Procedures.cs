using MapperGen.Core;
using MapperGen.Sql;

namespace MapperGen.Infrastructure;

// Stored procedures, and commands that give several result sets.
public sealed partial class SqlWriter
{
    private readonly List<SqlValue> _outParameters = [];

    /// <summary>The values of the out parameters, once the statement has run.</summary>
    public ReturnedValues Outputs
    {
        get =>
            field
            ?? throw new MappingException($"{_call.Statement.Id} got no out parameters back. Check their modes against the procedure.");
        private set;
    }

    /// <summary>The start of JDBC's <c>{call name(...)}</c>.</summary>
    public void BeginCall(string procedure) => _sql.Append(_call.Dialect.Procedures.Call.Replace("{0}", procedure));

    /// <summary>Its end.</summary>
    public void EndCall() => _sql.Append(_call.Dialect.Procedures.Call.EndsWith('(') ? ")" : "");

    /// <summary><c>#{name, mode=OUT}</c>, which is given a null, or <c>mode=INOUT</c>.</summary>
    public void BindOut(SqlValue value)
    {
        _outParameters.Add(value);
        var procedures = _call.Dialect.Procedures;
        if (procedures.Variable is { } variable)
        {
            _sql.Append(variable(_outParameters.Count)).Append(procedures.AfterArgument);
        }
        else
        {
            _sql.Bind(value, ValueRole.Column);
        }
    }

    /// <summary>The same for an <see cref="object"/>.</summary>
    public void BindOutObject(object? value) => BindOut(Codecs.EncodeByType(value));

    /// <summary>Fills each list from one result set, in order.</summary>
    public async ValueTask<int> ReadSetsAsync(ResultSet[] sets, Io io)
    {
        var outputs = new ResultSet<ReturnedValues>(new ReturnedValues.Map(_call.Statement.Id));
        var next = 0;
        var usesVariables = _call.Dialect.Procedures.Variable is not null;
        var command = BuildWithOutputs() with { ReadsSingles = Array.Exists(sets, set => set.ReadsSingles) };
        await _call.EachResultAsync(command, reader => NextSet(reader)?.Open(reader, _call.Statement.Id), io).ConfigureAwait(false);
        if (next < sets.Length)
        {
            throw new MappingException(
                $"{_call.Statement.Id} gave {next} result sets, and its method returns {sets.Length}. Make the two agree."
            );
        }

        Outputs = outputs.Rows is [var values] ? values : null!;
        foreach (var set in sets)
        {
            await set.CompleteAsync(this, io).ConfigureAwait(false);
        }

        return 0;

        // Null for a result set that the method has no list for.
        ResultSet? NextSet(ValueReader reader)
        {
            var holdsOutputs = _outParameters.Count > 0 && (!usesVariables || reader.GetName(0) == "mg_out1");
            if (holdsOutputs)
            {
                return outputs;
            }

            return next < sets.Length ? sets[next++] : null;
        }
    }

    // Where out parameters are variables, they are declared before the call and selected after it.
    private Command BuildWithOutputs()
    {
        var call = _sql.CloseLineComment(0).Build();
        if (_outParameters.Count == 0 || _call.Dialect.Procedures is not { Variable: { } variable } procedures)
        {
            return call;
        }

        var sql = _call.NewSql();
        foreach (var (index, value) in _outParameters.Index())
        {
            sql.Append(procedures.Declare!(variable(index + 1), value.Kind)).Bind(value, ValueRole.Column).Append("; ");
        }

        var text = sql.Append(call).Cut(0).TrimEnd(' ').TrimEnd(';');
        var selected = _outParameters.Select((_, index) => $"{variable(index + 1)} AS mg_out{index + 1}");
        sql.Append(text).Append("; SELECT ").Append(string.Join(", ", selected));
        return sql.Build() with { IsOwnScript = !call.Shape.Facts.HasSeveralStatements };
    }
}
