using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Reads a method that has hand-written SQL, in an attribute or in a mapper file.</summary>
internal sealed class MethodReader(MapperScope scope, IMethodSymbol method, AttributeData? attribute)
{
    private static readonly StatementKind[] Kinds =
    [
        StatementKind.Select,
        StatementKind.Insert,
        StatementKind.Update,
        StatementKind.Delete,
    ];
    private static readonly string[] KindAttributes = Array.ConvertAll(Kinds, kind => $"MapperGen.{kind}Attribute");

    private readonly List<StatementScope> _read = [];
    private EquatableArray<string> _databaseIds;

    private IParameterSymbol? Page => method.Parameters.FirstOrDefault(parameter => parameter.Type.Is("MapperGen.PageRequest"));

    public static MethodModel? Read(MapperScope scope, ISymbol member)
    {
        var attributes = KindAttributes.Select(member.Attribute).OfType<AttributeData>().ToList();
        var entries = scope.XmlStatements.Of(member, hasAttribute: attributes.Count > 0);
        scope.UsedStatements.UnionWith(entries.Select(entry => entry.FullId));
        if (Obstacle(member, attributes.Count, entries) is { } obstacle)
        {
            scope.Report(
                attributes.Count + entries.Count == 0 && member is IMethodSymbol { IsStatic: false, MethodKind: MethodKind.Ordinary } bare
                    ? MissingStatement.For(scope, bare, obstacle)
                    : new Problem(Rules.UnusableMethod, Position.Of(member), member.Name, obstacle)
            );
            return null;
        }

        var method = (IMethodSymbol)member;
        if (
            method.ReturnType.IsUnresolved()
            || method.Parameters.Any(parameter => parameter.Type.IsUnresolved())
            || attributes is [{ ConstructorArguments: not [{ Kind: TypedConstantKind.Primitive }] }]
        )
        {
            scope.IsBroken = true;
            return null;
        }

        var reader = new MethodReader(scope, method, attributes.FirstOrDefault());
        var earlier = scope.Problems.Count;
        var model = entries.Count > 0 ? reader.ReadXml(entries) : reader.ReadAttribute();
        if (!scope.Problems.Skip(earlier).Any(problem => problem.IsError))
        {
            reader.ReportUnusedParameters();
        }

        return model;
    }

    private static string? Obstacle(ISymbol member, int attributes, List<XmlEntry> entries) =>
        member switch
        {
            not IMethodSymbol { IsStatic: false, MethodKind: MethodKind.Ordinary } =>
                "only instance methods can have SQL. Give it a body, or remove it",
            _ when attributes + entries.Count == 0 =>
                "it has no SQL. Mark it [Select], [Insert], [Update] or [Delete], give a mapper file a statement with its name, or give it a body",
            _ when attributes + Math.Min(entries.Count, 1) > 1
                    || entries.GroupBy(entry => entry.Tag["databaseId"]).Any(same => same.Count() > 1) =>
                $"it has several statements{string.Concat(entries.Select(entry => $", in {Path.GetFileName(entry.Tag.Spot.Path)} at line {entry.Tag.Spot.Line}"))}. Keep one",
            IMethodSymbol { IsGenericMethod: true } => "it is generic, and readers are generated for real types. Write a method for each",
            IMethodSymbol method
                when method.RefKind != RefKind.None
                    || method.Parameters.Any(parameter =>
                        parameter.Type.IsRefLikeType
                        || parameter.Type.TypeKind == TypeKind.Pointer
                        || parameter.RefKind is not (RefKind.None or RefKind.Ref or RefKind.Out)
                        || (parameter.RefKind != RefKind.None && method.ReturnType.IsTask())
                    ) =>
                "it has a span or in parameter, or is awaited and has a ref or out one. Pass plain values, and let an object's property take an out value",
            IMethodSymbol method when method.Parameters.Count(parameter => parameter.Type.Is("MapperGen.PageRequest")) > 1 =>
                "it has several PageRequests. Keep one",
            IMethodSymbol method when method.Parameters.Count(SourceReader.IsShardKey) > 1 =>
                "it has several [ShardKey] parameters. Keep one",
            _ => null,
        };

    private static StatementKind KindOf(string word) =>
        Array.Find(Kinds, kind => word.StartsWith(kind.ToString(), StringComparison.OrdinalIgnoreCase));

    private MethodModel ReadAttribute()
    {
        var kind = KindOf(attribute!.AttributeClass!.Name);
        var (statement, wasBroken) = (NewScope(), scope.IsBroken);
        scope.IsBroken = false;
        var body = Body(statement, kind, property: null, attribute.First() as string ?? "");
        var model = body is null ? null : ReadStatement(statement, new XmlEntry(scope.MapperName, body), databaseId: null);
        Setting?[] settings =
        [
            attribute.Named("Timeout") is int seconds and >= 0 ? new("Timeout", $"{seconds}") : null,
            attribute.Named("CountWithoutLeftJoins") is true ? new("CountWithoutLeftJoins", "true") : null,
        ];
        scope.IsBroken |= wasBroken || model is null;
        return Describe(statement.Locals, kind, settings.OfType<Setting>(), model is null ? [] : [model], entry: null);
    }

    /// <summary>A statement that is broken spoils only its own method, which then throws. Its errors can be lowered to warnings.</summary>
    private MethodModel ReadXml(List<XmlEntry> entries)
    {
        var (wasBroken, earlier, shapes) = (scope.IsBroken, scope.Problems.Count, scope.Shapes.Save());
        var ids = entries
            .SelectMany(entry => entry.Tag.Tags.Where(tag => tag.Name == "selectKey").Prepend(entry.Tag))
            .Select(tag => tag["databaseId"])
            .Distinct()
            .OrderBy(id => id is null);
        (scope.IsBroken, _databaseIds) = (false, ids.OfType<string>().ToEquatable());
        var statements = ids.Select(id =>
                (entries.Find(entry => entry.Tag["databaseId"] == id) ?? entries.Find(entry => entry.Tag["databaseId"] is null))
                    is { } entry
                    ? ReadStatement(NewScope(), entry, id)
                    : null
            )
            .OfType<StatementModel>()
            .ToList();
        var seconds = entries.Max(entry => int.TryParse(entry.Tag["timeout"], out var timeout) && timeout >= 0 ? timeout : (int?)null);
        var model = Describe(
            _read[0].Locals,
            KindOf(entries[0].Tag.Name),
            seconds is null ? [] : [new Setting("Timeout", $"{seconds}")],
            statements,
            entries[0]
        );
        if (scope.IsBroken)
        {
            scope.Shapes.Restore(shapes);
            for (var index = earlier; index < scope.Problems.Count; index++)
            {
                scope.Problems[index] = scope.Problems[index] with { CanBeLowered = true };
            }

            var cause = scope.Problems.Skip(earlier).FirstOrDefault(problem => problem.IsError)?.Message ?? "See the build's errors";
            model = model with
            {
                Statements = default,
                Failure = $"{scope.Mapper.Name}.{method.Name} cannot run, because its statement is broken. {cause}.",
            };
        }

        scope.IsBroken = wasBroken;
        return model;
    }

    private StatementScope NewScope() =>
        new(scope, method.Name, [.. Argument.Of(method)], method.Parameters.Select(parameter => parameter.Name), attribute);

    private XmlTag? Body(StatementScope statement, StatementKind kind, string? property, string sql)
    {
        statement.Literal = LiteralReader.Read(scope.Project.Compilation, attribute!, property, sql);
        var (nowhere, isScript) = (new Spot("", 1, 1), sql.TrimStart().StartsWith("<script>", StringComparison.Ordinal));
        if (!isScript && StrayTags.First(sql) is var (offset, tag))
        {
            scope.Report(Rules.TagOutsideScript, statement.Locate(new XmlText(sql, nowhere), offset, tag.Length), method.Name, tag);
        }

        var reading = isScript
            ? XmlReading.Parse(sql.TrimEnd(), "")
            : new(new XmlTag("", nowhere, default, new([new XmlText(sql, nowhere)])));
        if (reading.Root is null)
        {
            var start = reading.Problem!.Position!.Lines!.Value.Start;
            statement.Report(
                Rules.MalformedSql,
                new Spot("", start.Line + 1, start.Character + 1),
                length: 1,
                method.Name,
                $"is no well-formed <script>: {reading.Problem.Arguments[0]}"
            );
        }

        return reading.Root is null ? null : reading.Root with { Name = kind.ToString().ToLowerInvariant() };
    }

    private StatementModel? ReadStatement(StatementScope statement, XmlEntry entry, string? databaseId)
    {
        var earlier = scope.Problems.Count;
        _read.Add(statement);
        var sql = new BodyReader(statement, entry.Namespace).Read(entry.Tag);
        if (statement.Verb is null && scope.Problems.Count == earlier)
        {
            statement.Report(Rules.MalformedSql, entry.Tag, method.Name, "is empty");
        }

        // Real files put updates in <select> and the other way round, so the SQL's own verb counts first.
        var returnsRows =
            statement.HasReturning
            || (
                statement.Verb is "insert" or "update" or "delete" or "replace"
                    ? false
                    : statement.Verb == "select" || entry.Tag.Name == "select"
            );
        var key = KeyTagReader.Read(statement, entry, databaseId);
        var main = statement.ToCheck(sql, method, entry.Tag) with { DatabaseId = databaseId, OtherDatabaseIds = _databaseIds };
        var count =
            attribute.Named("Count") is string countSql && Body(statement, StatementKind.Select, "Count", countSql) is { } countBody
                ? new BodyReader(statement, entry.Namespace).Read(countBody)
                : default;
        var guards = scope.Problems.Skip(earlier).Any(problem => problem.IsError) ? [] : GuardArguments(statement).ToList();
        var results = new ResultReader(statement, method, entry);
        var result = results.Read(returnsRows, isPaged: Page is not null, hasCount: count.Count > 0, hasKey: key is not null);
        if (result is not null && !scope.IsBroken && !scope.Problems.Skip(earlier).Any(problem => problem.IsError))
        {
            scope.Statements.Add(
                main with
                {
                    Row = result.Row,
                    Result = result.Row?.Map is null ? null : scope.Project.FactsOf(results.RowType!),
                }
            );
            scope.Statements.AddRange(count.Count > 0 ? [main with { Sql = count, Literal = statement.Literal }] : []);
            scope.Statements.AddRange(key is SelectKeyModel selectKey ? [main with { Sql = selectKey.Sql }] : []);
        }

        return result is null
            ? null
            : new StatementModel(
                databaseId,
                guards.Concat(statement.Declarations).Concat(BodyReader.Tidy(sql)).ToEquatable(),
                count,
                result,
                ReadsPage: statement.Arguments.Used.Any(argument => argument.IsPage),
                key,
                statement.Outputs.ToEquatable(),
                SqlTextReader.OriginOf(entry.Tag.Spot)
            );
    }

    /// <summary>Makes sure that no wrapper's conditions get lost, at build time if the SQL never names it and else at run time, and that each out parameter gets a value.</summary>
    private IEnumerable<SqlPart> GuardArguments(StatementScope statement)
    {
        foreach (var argument in statement.Arguments.All)
        {
            var parameter = ParameterOf(argument);
            if (argument.IsByReference && !statement.Outputs.Exists(output => output.Name == argument.Code))
            {
                scope.Report(
                    Rules.UnusableMethod,
                    Position.Of(method),
                    method.Name,
                    $"its ref or out parameter gets no value. Write #{{{argument.Name}, mode=OUT}} in a procedure call"
                );
            }
            else if (argument.IsWrapper && !statement.Wrappers.ContainsKey(argument))
            {
                scope.Report(Rules.UnusedWrapper, Position.Of(parameter), method.Name, argument.Name);
            }
            else if (argument.IsWrapper && !statement.Wrappers[argument])
            {
                yield return new NoConditionsGuardPart(argument.Code);
            }
        }
    }

    // The parameters of a method that the mapper inherits may be there for other mappers' statements.
    private void ReportUnusedParameters()
    {
        HashSet<string> used = [.. _read.SelectMany(statement => statement.Arguments.Used).Select(argument => argument.Code)];
        var canBeRemoved =
            _read.Count > 0 && (method.ContainingType.SameAs(scope.Mapper) || (attribute is not null && scope.Project.Declares(method)));
        foreach (
            var argument in canBeRemoved
                ? _read[0].Arguments.All.Where(argument => !argument.IsPage && !argument.IsWrapper && !used.Contains(argument.Code))
                : []
        )
        {
            if (
                ParameterOf(argument) is var parameter
                && !SourceReader.IsShardKey(parameter)
                && !parameter.Name.StartsWith("_", StringComparison.Ordinal)
                && parameter.Name.Length > 0
            )
            {
                scope.Report(Rules.UnusedParameter, Position.Of(parameter), method.Name, argument.Name);
            }
        }
    }

    private IParameterSymbol ParameterOf(Argument argument) =>
        method.Parameters.First(candidate => CSharp.Name(candidate.Name) == argument.Code);

    private MethodModel Describe(
        Locals locals,
        StatementKind kind,
        IEnumerable<Setting> settings,
        List<StatementModel> statements,
        XmlEntry? entry
    ) =>
        new(
            method.ContainingType.SameAs(scope.Mapper) ? scope.MapperCode : method.ContainingType.Code(),
            method.Name,
            method.ReturnsVoid ? "void" : method.ReturnType.NullableCode(),
            method
                .Parameters.Select(parameter =>
                    (
                        (
                            parameter.RefKind switch
                            {
                                RefKind.Ref => "ref ",
                                RefKind.Out => "out ",
                                _ => "",
                            }
                        ) + parameter.Type.NullableCode(),
                        parameter.Name
                    )
                )
                .ToEquatable(),
            locals,
            kind,
            settings
                .Concat(SourceReader.OfMethod(method) is { } source ? [new Setting("Source", source)] : [])
                .Concat(
                    scope.Handling.OfMethod(method, isSelect: kind == StatementKind.Select, entry) is { } handling
                        ? [new Setting("Handling", handling)]
                        : []
                )
                .ToEquatable(),
            statements.ToEquatable(),
            Page?.Name,
            method.Parameters.FirstOrDefault(parameter => parameter.Type.Is("System.Threading.CancellationToken"))?.Name,
            method.Parameters.FirstOrDefault(SourceReader.IsShardKey)?.Name
        );
}
