using MapperGen.Generator.Model;

namespace MapperGen.Generator.Emit;

/// <summary>Writes one method with hand-written SQL: its pieces, the call that runs them, and what goes back into its arguments.</summary>
internal sealed class MethodEmitter(string mapper, MethodModel method, SharedNames shared, CodeWriter code)
{
    private string Id => $"{mapper}.{method.Name}";

    private string Sql => method.Locals.Sql;

    private string Other => method.Locals.Other;

    private bool IsAsync => method.Statements.Any(statement => statement.Result.IsAsync);

    private string Token => method.Token is null ? "" : CSharp.Name(method.Token);

    private string Io => $"Io.{(IsAsync ? "Async" : "Blocking")}({Token})";

    private string? Page => method.Page is null ? null : CSharp.Name(method.Page);

    public void Write()
    {
        var modifier = IsAsync ? "async " : "";
        var parameters = string.Join(", ", method.Parameters.Select(parameter => $"{parameter.Type} {CSharp.Name(parameter.Name)}"));
        var header = $"{modifier}{method.ReturnType} {method.Interface}.{CSharp.Name(method.Name)}({parameters})";
        if (method.Failure is { } failure)
        {
            code.Line($"{header} =>").Line($"    throw new MapperException({CSharp.Text(failure)});");
            return;
        }

        code.Block(header, WriteBody);
    }

    private void WriteBody()
    {
        var outParameters = method.Parameters.Where(parameter => parameter.Type.StartsWith("out ", StringComparison.Ordinal));
        code.Lines(outParameters.Select(parameter => $"{CSharp.Name(parameter.Name)} = default;"));

        var field = shared.Statement(method.Name, Id, method.Kind, method.Settings);
        var shardKey = method.ShardKey is null ? "" : ", " + CSharp.Name(method.ShardKey);
        code.Line($"var {Sql} = this.BeginSql({field}{shardKey});");
        foreach (var statement in method.Statements)
        {
            if (statement.DatabaseId is { } database)
            {
                code.Block($"if ({Sql}.IsFor({CSharp.Text(database)}))", () => Write(statement, mustLeave: true)).Gap();
            }
            else if (method.Statements.Count > 1)
            {
                // The braces keep its variables from clashing with those of the other databases' statements.
                code.Block(null, () => Write(statement, mustLeave: false));
            }
            else
            {
                Write(statement, mustLeave: false);
            }
        }

        if (method.Statements.All(statement => statement.DatabaseId is not null))
        {
            var message = CSharp.Text($"{Id} has no statement for this database. Add one without a databaseId, or with ");
            code.Line($"throw new MapperException({message} + {Sql}.DatabaseId + \".\");");
        }
    }

    private string Wait(string call) => IsAsync ? $"await {call}.ConfigureAwait(false)" : $"Io.Result({call})";

    private void Write(StatementModel statement, bool mustLeave)
    {
        var parts = new PartEmitter(code, shared, method.Locals, statement.Result.Row);
        if (statement.ReadsPage)
        {
            code.Line($"{Page} = {Sql}.Clamp({Page});");
        }

        var result = statement.Key is SelectKeyModel key ? WriteTogether(statement, key, parts) : WriteAlone(statement, parts);
        Return(statement, result, mustLeave);
        code.EndOrigin();
    }

    /// <summary>Writes a statement, and returns the expression for its result.</summary>
    private string WriteAlone(StatementModel statement, PartEmitter parts)
    {
        parts.Write(Sql, statement.Sql);
        if (statement.CountSql.Count > 0)
        {
            code.Line($"var {Other} = {Sql}.BeginAnother();");
            parts.Write(Other, statement.CountSql);
        }

        code.At(statement.Origin);
        var value = Run(statement);
        if (statement.Outputs.Count == 0)
        {
            return value;
        }

        code.Line($"var {method.Locals.Result} = {value};");
        Store(statement.Outputs, $"{Sql}.Outputs");
        return method.Locals.Result;
    }

    /// <summary>The same for a statement with a <c>selectKey</c>. The two must run on one connection.</summary>
    private string WriteTogether(StatementModel statement, SelectKeyModel key, PartEmitter parts)
    {
        var waitStart = IsAsync ? "await " : "Io.Result(";
        var waitEnd = IsAsync ? ".ConfigureAwait(false)" : ")";
        var opening = $"var {method.Locals.Result} = {waitStart}{Sql}.TogetherAsync(async {Sql} =>";
        code.At(statement.Origin).Block(opening, () => WriteWithKey(statement, key, parts), closing: $"}}, {Io}){waitEnd};");
        return method.Locals.Result;
    }

    private void WriteWithKey(StatementModel statement, SelectKeyModel key, PartEmitter parts)
    {
        void SelectKey()
        {
            code.Line($"var {Other} = {Sql}.BeginAnother();");
            parts.Write(Other, key.Sql);
            code.Line($"var {method.Locals.Value}Row = await {Other}.SelectKeyAsync({Io}).ConfigureAwait(false);");
            code.Lines(key.Targets.Select(Remember).OfType<string>());
            Store(key.Targets, $"{method.Locals.Value}Row");
        }

        if (key.IsBefore)
        {
            SelectKey();
        }

        parts.Write(Sql, statement.Sql);
        code.At(statement.Origin).Line($"var {method.Locals.Result} = await {Sql}.ExecuteAsync({Io}).ConfigureAwait(false);");
        if (!key.IsBefore)
        {
            SelectKey();
        }

        code.Line($"return {method.Locals.Result};");
    }

    /// <summary>The statement that has a rollback restore an object's key. A dictionary's entry stays.</summary>
    private string? Remember(Target target)
    {
        if (target.Owner is null)
        {
            return null;
        }

        var before = method.Locals.Value + "Before";
        return $"{Sql}.OnRollback({target.Owner}.{CSharp.Name(target.Name)}, {before} => {shared.Assign(target, before)});";
    }

    private void Store(EquatableArray<Target> targets, string row)
    {
        for (var index = 0; index < targets.Count; index++)
        {
            var target = targets[index];
            var column = target.Column is null ? "" : ", " + CSharp.Text(target.Column);
            var value = $"{row}.Get({shared.RowMap(target.Value)}, {index}{column})";
            code.Line(shared.Assign(target, value) + ";");
        }
    }

    private void Return(StatementModel statement, string value, bool mustLeave)
    {
        if (statement.Result.Shape != ResultShape.Nothing)
        {
            var result = statement.Result.Shape switch
            {
                ResultShape.AnyRowChanged => value + " > 0",
                ResultShape.Array => $"[.. {value}]",
                _ => value,
            };
            code.Line($"return {result};");
            return;
        }

        // Unless its result is in a variable already, the statement has yet to run.
        if (value != method.Locals.Result)
        {
            code.Line($"{value};");
        }

        if (mustLeave)
        {
            code.Line("return;");
        }
    }

    /// <summary>The expression that runs the statement and gives its result.</summary>
    private string Run(StatementModel statement)
    {
        var result = statement.Result;
        if (statement.Key is GeneratedKeyModel generated)
        {
            return InsertForKeys(generated);
        }

        if (result.Shape == ResultShape.Sets)
        {
            return ReadSets(result.Sets);
        }

        var rows = result.Row is null ? "" : shared.RowMap(result.Row);
        var page = Page is null ? "" : Page + ", ";
        var count = statement.CountSql.Count > 0 ? Other : "count: null";
        return result.Shape switch
        {
            ResultShape.Stream => $"{Sql}.StreamAsync({rows}, {(Token.Length > 0 ? Token : "default")})",
            ResultShape.One or ResultShape.OneOrNull or ResultShape.OneOrNullStruct => Wait($"{Sql}.{result.Shape}Async({rows}, {Io})"),
            ResultShape.List or ResultShape.Array => Wait($"{Sql}.ListAsync({page}{rows}, {Io})"),
            ResultShape.Keyed => Keyed(result.Key!, Wait($"{Sql}.ListAsync({rows}, {Io})")),
            ResultShape.Page => Wait($"{Sql}.PageAsync({Page}, {rows}, {count}, {Io})"),
            _ => Wait($"{Sql}.ExecuteAsync({Io})"),
        };
    }

    private string InsertForKeys(GeneratedKeyModel key)
    {
        var target = key.Target;
        var value = method.Locals.Value;
        var assign = Remember(target) is { } remember ? $"{{ {remember} {shared.Assign(target, value)}; }}" : shared.Assign(target, value);
        var keyColumn = $"{CSharp.Text(target.Column!)}, {shared.RowMap(target.Value)}";
        var getter = $"{Other} => {key.Current}";
        var setter = $"({Other}, {value}) => {assign}";
        return Wait($"{Sql}.InsertForKeysAsync({key.Owners}, {keyColumn}, {getter}, {setter}, {Io})");
    }

    /// <summary>Writes the lines that read several result sets, and returns the tuple of their rows.</summary>
    private string ReadSets(EquatableArray<RowSource> sets)
    {
        var creations = sets.Select(set => $"new ResultSet<{set.Type}>({shared.RowMap(set)})");
        var names = sets.Select((_, index) => $"{Other}.Item{index + 1}").ToList();
        code.Line($"var {Other} = ({string.Join(", ", creations)});");
        code.Line(Wait($"{Sql}.ReadSetsAsync([{string.Join(", ", names)}], {Io})") + ";");
        return $"({string.Join(", ", names.Select(name => name + ".Rows"))})";
    }

    private string Keyed(MapKey key, string list)
    {
        var row = method.Locals.Value;
        return $"SqlWriter.Keyed<{key.TypeArguments}>({list}, static {row} => {KeyOf(key, row)})";
    }

    private string KeyOf(MapKey key, string row)
    {
        if (key.Value is { } column)
        {
            return $"RowMaps.Convert({shared.RowMap(column)}, Ognl.Get({row}, {CSharp.Text(key.Name)}), {CSharp.Text(Id)})";
        }

        var member = $"{row}.{CSharp.Name(key.Name)}";
        return key.IsNullableStruct ? member + " ?? throw SqlWriter.NullKey()" : member;
    }
}
