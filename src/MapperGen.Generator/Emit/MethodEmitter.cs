using MapperGen.Generator.Model;

namespace MapperGen.Generator.Emit;

/// <summary>Writes one method with hand-written SQL: its pieces, the call that runs them, and what goes back into its arguments.</summary>
internal sealed class MethodEmitter(string mapper, MethodModel method, SharedNames shared, CodeWriter code)
{
    private string Sql => method.Locals.Sql;

    private string Other => method.Locals.Other;

    private bool IsAsync => method.Statements.Any(statement => statement.Result.IsAsync);

    private string Token => method.Token is null ? "" : CSharp.Name(method.Token);

    private string Io => $"Io.{(IsAsync ? "Async" : "Blocking")}({Token})";

    private string? Page => method.Page is null ? null : CSharp.Name(method.Page);

    public void Write()
    {
        var header =
            $"{(IsAsync ? "async " : "")}{method.ReturnType} {method.Interface}.{CSharp.Name(method.Name)}"
            + $"({string.Join(", ", method.Parameters.Select(parameter => $"{parameter.Type} {CSharp.Name(parameter.Name)}"))})";
        if (method.Failure is { } failure)
        {
            code.Line($"{header} =>").Line($"    throw new MapperException({CSharp.Text(failure)});");
            return;
        }

        code.Block(header, () =>
        {
            var id = $"{mapper}.{method.Name}";
            method
                .Parameters.Where(parameter => parameter.Type.StartsWith("out ", StringComparison.Ordinal))
                .ToList()
                .ForEach(parameter => code.Line($"{CSharp.Name(parameter.Name)} = default;"));
            code.Line(
                $"var {Sql} = this.BeginSql({shared.Statement(method.Name, id, method.Kind, method.Settings)}{(method.ShardKey is { } key ? ", " + CSharp.Name(key) : "")});"
            );
            foreach (var statement in method.Statements)
            {
                if (statement.DatabaseId is { } database)
                {
                    code.Block($"if ({Sql}.IsFor({CSharp.Text(database)}))", () => Write(statement, mustLeave: true)).Gap();
                }
                else if (method.Statements.Count > 1)
                {
                    code.Block(null, () => Write(statement, mustLeave: false));
                }
                else
                {
                    Write(statement, mustLeave: false);
                }
            }

            if (method.Statements.All(statement => statement.DatabaseId is not null))
            {
                code.Line(
                    $"throw new MapperException({CSharp.Text($"{id} has no statement for this database. Add one without a databaseId, or with ")} + {Sql}.DatabaseId + \".\");"
                );
            }
        });
    }

    private string Wait(string call) => IsAsync ? $"await {call}.ConfigureAwait(false)" : $"Io.Result({call})";

    private CodeWriter Write(StatementModel statement, bool mustLeave)
    {
        var parts = new PartEmitter(code, shared, method.Locals, statement.Result.Row);
        if (statement.ReadsPage)
        {
            code.Line($"{Page} = {Sql}.Clamp({Page});");
        }

        if (statement.Key is SelectKeyModel key)
        {
            code.At(statement.Origin)
                .Block(
                    $"var {method.Locals.Result} = {(IsAsync ? "await " : "Io.Result(")}{Sql}.TogetherAsync(async {Sql} =>",
                    () => WriteWithKey(statement, key, parts),
                    $"}}, {Io}){(IsAsync ? ".ConfigureAwait(false)" : ")")};"
                );
            Return(statement, method.Locals.Result, mustLeave);
            return code.At(null, isEnd: true);
        }

        parts.Write(Sql, statement.Sql);
        if (statement.CountSql.Count > 0)
        {
            code.Line($"var {Other} = {Sql}.BeginAnother();");
            parts.Write(Other, statement.CountSql);
        }

        code.At(statement.Origin);
        var value = Run(statement);
        if (statement.Outputs.Count > 0)
        {
            code.Line($"var {method.Locals.Result} = {value};");
            Store(statement.Outputs, $"{Sql}.Outputs");
        }

        Return(statement, statement.Outputs.Count > 0 ? method.Locals.Result : value, mustLeave);
        return code.At(null, isEnd: true);
    }

    private void WriteWithKey(StatementModel statement, SelectKeyModel key, PartEmitter parts)
    {
        void SelectKey()
        {
            code.Line($"var {Other} = {Sql}.BeginAnother();");
            parts.Write(Other, key.Sql);
            code.Line($"var {method.Locals.Value}Row = await {Other}.SelectKeyAsync({Io}).ConfigureAwait(false);");
            key.Targets.Select(Remember).OfType<string>().ToList().ForEach(line => code.Line(line));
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
    private string? Remember(Target target) =>
        target.Owner is null
            ? null
            : $"{Sql}.OnRollback({target.Owner}.{CSharp.Name(target.Name)}, {method.Locals.Value}Before => {shared.Assign(target, method.Locals.Value + "Before")});";

    private void Store(EquatableArray<Target> targets, string row)
    {
        for (var index = 0; index < targets.Count; index++)
        {
            var target = targets[index];
            code.Line(
                shared.Assign(
                    target,
                    $"{row}.Get({shared.RowMap(target.Value)}, {index}{(target.Column is null ? "" : ", " + CSharp.Text(target.Column))})"
                ) + ";"
            );
        }
    }

    private void Return(StatementModel statement, string value, bool mustLeave)
    {
        if (statement.Result.Shape != ResultShape.Nothing)
        {
            code.Line(
                $"return {(statement.Result.Shape == ResultShape.AnyRowChanged ? value + " > 0" : statement.Result.Shape == ResultShape.Array ? $"[.. {value}]" : value)};"
            );
            return;
        }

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
        var (result, value) = (statement.Result, method.Locals.Value);
        if (statement.Key is GeneratedKeyModel { Target: var target } generated)
        {
            var assign = Remember(target) is { } remember
                ? $"{{ {remember} {shared.Assign(target, value)}; }}"
                : shared.Assign(target, value);
            return Wait(
                $"{Sql}.InsertForKeysAsync({generated.Owners}, {CSharp.Text(target.Column!)}, {shared.RowMap(target.Value)}, {Other} => {generated.Current}, ({Other}, {value}) => {assign}, {Io})"
            );
        }

        if (result.Shape == ResultShape.Sets)
        {
            var sets = result.Sets.Select((_, index) => $"{Other}.Item{index + 1}").ToList();
            code.Line(
                    $"var {Other} = ({string.Join(", ", result.Sets.Select(set => $"new ResultSet<{set.Type}>({shared.RowMap(set)})"))});"
                )
                .Line(Wait($"{Sql}.ReadSetsAsync([{string.Join(", ", sets)}], {Io})") + ";");
            return $"({string.Join(", ", sets.Select(set => set + ".Rows"))})";
        }

        var rows = result.Row is null ? "" : shared.RowMap(result.Row);
        return result.Shape switch
        {
            ResultShape.Stream => $"{Sql}.StreamAsync({rows}, {(Token.Length > 0 ? Token : "default")})",
            ResultShape.One or ResultShape.OneOrNull or ResultShape.OneOrNullStruct => Wait($"{Sql}.{result.Shape}Async({rows}, {Io})"),
            ResultShape.List or ResultShape.Array => Wait($"{Sql}.ListAsync({(Page is null ? "" : Page + ", ")}{rows}, {Io})"),
            ResultShape.Keyed =>
                $"SqlWriter.Keyed<{result.Key!.TypeArguments}>({Wait($"{Sql}.ListAsync({rows}, {Io})")}, static {value} => {KeyOf(result.Key, value)})",
            ResultShape.Page => Wait($"{Sql}.PageAsync({Page}, {rows}, {(statement.CountSql.Count > 0 ? Other : "count: null")}, {Io})"),
            _ => Wait($"{Sql}.ExecuteAsync({Io})"),
        };
    }

    private string KeyOf(MapKey key, string row) =>
        key.Value is { } column
            ? $"RowMaps.Convert({shared.RowMap(column)}, Ognl.Get({row}, {CSharp.Text(key.Name)}), {CSharp.Text($"{mapper}.{method.Name}")})"
            : $"{row}.{CSharp.Name(key.Name)}{(key.IsNullableStruct ? " ?? throw SqlWriter.NullKey()" : "")}";
}
