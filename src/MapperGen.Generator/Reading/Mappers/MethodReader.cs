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

    private readonly List<StatementScope> _statements = [];
    private EquatableArray<string> _databaseIds;

    private IParameterSymbol? Page => method.Parameters.FirstOrDefault(parameter => parameter.Type.Is("MapperGen.PageRequest"));

    public static MethodModel? Read(MapperScope scope, ISymbol member)
    {
        var attributes = KindAttributes.Select(member.Attribute).OfType<AttributeData>().ToList();
        var entries = scope.XmlStatements.Of(member, hasAttribute: attributes.Count > 0);
        scope.UsedStatements.UnionWith(entries.Select(entry => entry.FullId));
        if (MethodObstacles.Find(member, attributes.Count, entries) is { } obstacle)
        {
            if (attributes.Count + entries.Count == 0 && member is IMethodSymbol { IsStatic: false, MethodKind: MethodKind.Ordinary } bare)
            {
                scope.Report(MissingStatement.For(scope, bare, obstacle));
            }
            else
            {
                scope.Report(Rules.UnusableMethod, Position.Of(member), member.Name, obstacle);
            }

            return null;
        }

        // The compiler reports a type or an attribute's argument that it cannot resolve.
        var method = (IMethodSymbol)member;
        var hasUnresolvedType = method.ReturnType.IsUnresolved() || method.Parameters.Any(parameter => parameter.Type.IsUnresolved());
        if (hasUnresolvedType || attributes is [{ ConstructorArguments: not [{ Kind: TypedConstantKind.Primitive }] }])
        {
            scope.IsBroken = true;
            return null;
        }

        var reader = new MethodReader(scope, method, attributes.FirstOrDefault());
        var earlier = scope.Problems.Count;
        var model = entries.Count > 0 ? reader.ReadXml(entries) : reader.ReadAttribute();
        if (!scope.HasErrorSince(earlier))
        {
            new ParameterChecks(scope, method).ReportUnused(reader._statements, isInAttribute: attributes.Count > 0);
        }

        return model;
    }

    private static string DeclaredType(IParameterSymbol parameter) =>
        parameter.RefKind switch
        {
            RefKind.Ref => "ref " + parameter.Type.NullableCode(),
            RefKind.Out => "out " + parameter.Type.NullableCode(),
            _ => parameter.Type.NullableCode(),
        };

    private static StatementKind KindOf(string word) =>
        Array.Find(Kinds, kind => word.StartsWith(kind.ToString(), StringComparison.OrdinalIgnoreCase));

    private MethodModel ReadAttribute()
    {
        var kind = KindOf(attribute!.AttributeClass!.Name);
        var statement = NewScope();

        // An earlier method's errors must not keep this one's SQL from being checked.
        var wasBroken = scope.IsBroken;
        scope.IsBroken = false;
        var body = Body(statement, kind, property: null, attribute.First() as string ?? "");
        var model = body is null ? null : ReadStatement(statement, new XmlEntry(scope.MapperName, body), databaseId: null);
        var settings = new List<Setting>();
        if (attribute.Named("Timeout") is int seconds and >= 0)
        {
            settings.Add(new("Timeout", $"{seconds}"));
        }

        if (attribute.Named("CountWithoutLeftJoins") is true)
        {
            settings.Add(new("CountWithoutLeftJoins", "true"));
        }

        scope.IsBroken |= wasBroken || model is null;
        return Describe(statement.Locals, kind, settings, model is null ? [] : [model], entry: null);
    }

    /// <summary>A statement that is broken spoils only its own method, which then throws. Its errors can be lowered to warnings.</summary>
    private MethodModel ReadXml(List<XmlEntry> entries)
    {
        var wasBroken = scope.IsBroken;
        var earlier = scope.Problems.Count;
        var shapes = scope.Shapes.Save();
        scope.IsBroken = false;
        var statements = ReadForEachDatabase(entries);
        var seconds = entries.Max(entry => int.TryParse(entry.Tag["timeout"], out var timeout) && timeout >= 0 ? timeout : (int?)null);
        var model = Describe(
            _statements[0].Locals,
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

    /// <summary>
    /// One statement for each <c>databaseId</c> that the entries or their keys name, and last the one for any other database.
    /// </summary>
    private List<StatementModel> ReadForEachDatabase(List<XmlEntry> entries)
    {
        var ids = entries
            .SelectMany(entry => entry.Tag.Tags.Where(tag => tag.Name == "selectKey").Prepend(entry.Tag))
            .Select(tag => tag["databaseId"])
            .Distinct()
            .OrderBy(id => id is null)
            .ToList();
        _databaseIds = ids.OfType<string>().ToEquatable();

        var general = entries.Find(entry => entry.Tag["databaseId"] is null);
        var statements = new List<StatementModel>();
        foreach (var id in ids)
        {
            var chosen = entries.Find(entry => entry.Tag["databaseId"] == id) ?? general;
            if (chosen is not null && ReadStatement(NewScope(), chosen, id) is { } statement)
            {
                statements.Add(statement);
            }
        }

        return statements;
    }

    private StatementScope NewScope() =>
        new(scope, method.Name, [.. Argument.Of(method)], method.Parameters.Select(parameter => parameter.Name), attribute);

    /// <summary>
    /// An attribute's SQL as the tag that a mapper file would have. Null, after a report, for a script that is not well-formed.
    /// </summary>
    private XmlTag? Body(StatementScope statement, StatementKind kind, string? property, string sql)
    {
        statement.Literal = LiteralReader.Read(scope.Project.Compilation, attribute!, property, sql);
        var whole = Spot.WholeAttribute;
        var isScript = sql.TrimStart().StartsWith("<script>", StringComparison.Ordinal);
        if (!isScript && StrayTags.First(sql) is var (offset, tag))
        {
            scope.Report(Rules.TagOutsideScript, statement.Locate(new XmlText(sql, whole), offset, tag.Length), method.Name, tag);
        }

        var reading = isScript ? XmlParser.Parse(sql.TrimEnd(), "") : new(new XmlTag("", whole, default, new([new XmlText(sql, whole)])));
        if (reading.Root is { } root)
        {
            return root with { Name = kind.ToString().ToLowerInvariant() };
        }

        var start = reading.Problem!.Position!.Lines!.Value.Start;
        var spot = new Spot("", start.Line + 1, start.Character + 1);
        statement.Report(Rules.MalformedSql, spot, length: 1, method.Name, $"is no well-formed <script>: {reading.Problem.Arguments[0]}");
        return null;
    }

    private StatementModel? ReadStatement(StatementScope statement, XmlEntry entry, string? databaseId)
    {
        var earlier = scope.Problems.Count;
        _statements.Add(statement);
        var sql = new BodyReader(statement, entry.Namespace).Read(entry.Tag);
        if (statement.Verb is null && scope.Problems.Count == earlier)
        {
            statement.Report(Rules.MalformedSql, entry.Tag, method.Name, "is empty");
        }

        var returnsRows = ReturnsRows(statement, entry);
        var key = KeyTagReader.Read(statement, entry, databaseId);
        var main = statement.ToCheck(sql, method, entry.Tag) with { DatabaseId = databaseId, OtherDatabaseIds = _databaseIds };
        var count = ReadCount(statement, entry);
        var guards = scope.HasErrorSince(earlier) ? [] : new ParameterChecks(scope, method).Guards(statement).ToList();
        var results = new ResultReader(statement, method, entry);
        var result = results.Read(returnsRows, isPaged: Page is not null, hasCount: count.Count > 0, hasKey: key is not null);
        if (result is null)
        {
            return null;
        }

        // Checking SQL that could not be read would only add errors that follow from the first.
        if (!scope.IsBroken && !scope.HasErrorSince(earlier))
        {
            var rowFacts = result.Row?.Map is null ? null : scope.Project.FactsOf(results.RowType!);
            scope.Statements.Add(main with { Row = result.Row, Result = rowFacts });
            if (count.Count > 0)
            {
                scope.Statements.Add(main with { Sql = count, Literal = statement.Literal });
            }

            if (key is SelectKeyModel selectKey)
            {
                scope.Statements.Add(main with { Sql = selectKey.Sql });
            }
        }

        return new StatementModel(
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

    // Real files put updates in <select> and the other way round, so the SQL's own verb counts first.
    private static bool ReturnsRows(StatementScope statement, XmlEntry entry)
    {
        if (statement.HasReturning || statement.Verb == "select")
        {
            return true;
        }

        var isWrite = statement.Verb is "insert" or "update" or "delete" or "replace";
        return !isWrite && entry.Tag.Name == "select";
    }

    private EquatableArray<SqlPart> ReadCount(StatementScope statement, XmlEntry entry)
    {
        if (attribute.Named("Count") is not string sql || Body(statement, StatementKind.Select, "Count", sql) is not { } body)
        {
            return default;
        }

        return new BodyReader(statement, entry.Namespace).Read(body);
    }

    private MethodModel Describe(
        Locals locals,
        StatementKind kind,
        List<Setting> settings,
        List<StatementModel> statements,
        XmlEntry? entry
    )
    {
        if (SourceReader.OfMethod(method) is { } source)
        {
            settings.Add(new Setting("Source", source));
        }

        if (scope.Handling.OfMethod(method, isSelect: kind == StatementKind.Select, entry) is { } handling)
        {
            settings.Add(new Setting("Handling", handling));
        }

        return new MethodModel(
            method.ContainingType.SameAs(scope.Mapper) ? scope.MapperCode : method.ContainingType.Code(),
            method.Name,
            method.ReturnsVoid ? "void" : method.ReturnType.NullableCode(),
            method.Parameters.Select(parameter => (DeclaredType(parameter), parameter.Name)).ToEquatable(),
            locals,
            kind,
            settings.ToEquatable(),
            statements.ToEquatable(),
            Page?.Name,
            Token: method.Parameters.FirstOrDefault(parameter => parameter.Type.Is("System.Threading.CancellationToken"))?.Name,
            ShardKey: method.Parameters.FirstOrDefault(SourceReader.IsShardKey)?.Name
        );
    }
}
