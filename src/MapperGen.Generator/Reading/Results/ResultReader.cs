using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Reads a method's return type. It decides what the result is; a mapper file says only which columns fill it.</summary>
internal sealed class ResultReader(StatementScope statement, IMethodSymbol method, XmlEntry entry)
{
    private const string Collections = "System.Collections.Generic.";

    private static readonly string[] Lists = ["List", "IList", "IReadOnlyList", "ICollection", "IReadOnlyCollection", "IEnumerable"];

    private static readonly string[] Dictionaries = ["Dictionary", "IDictionary", "IReadOnlyDictionary"];

    /// <summary>The type of the rows that were last read.</summary>
    public ITypeSymbol? RowType { get; private set; }

    private MapperScope Scope => statement.Mapper;

    public static ITypeSymbol? ListItem(ITypeSymbol type) =>
        type is INamedTypeSymbol { TypeArguments: [var item] } && Lists.Any(list => type.Is(Collections + list)) ? item : null;

    public ResultModel? Read(bool returnsRows, bool isPaged, bool hasCount, bool hasKey)
    {
        var isAsync = method.ReturnType.IsTask();
        var type = ResultType();
        var (shape, item) = ShapeOf(type, returnsRows);
        if (Obstacle(shape, hasRows: item is not null, isPaged, hasCount, hasKey) is { } obstacle)
        {
            return Refuse<ResultModel>(obstacle);
        }

        if (shape == ResultShape.Sets)
        {
            return ReadSets((INamedTypeSymbol)type!, isAsync);
        }

        if (item is null)
        {
            return new ResultModel(shape!.Value, isAsync, Row: null);
        }

        if (RowOf(shape == ResultShape.OneOrNullStruct ? item.WithoutNull() : item, resultSet: 0) is not { } row)
        {
            return null;
        }

        if (shape == ResultShape.Keyed)
        {
            return KeyOf(type!, item, row) is { } key ? new ResultModel(ResultShape.Keyed, isAsync, row, key) : null;
        }

        var isPartialRead = isPaged || shape == ResultShape.Stream;
        if (isPartialRead && row.Shape is { } resultMap && ObstacleToPartialRead(resultMap, isPaged) is { } cause)
        {
            return Refuse<ResultModel>(cause);
        }

        return new ResultModel(shape!.Value, isAsync, row);
    }

    private static ResultShape? ShapeOfWrite(ITypeSymbol type) =>
        type.WithoutNull().SpecialType switch
        {
            SpecialType.System_Int32 or SpecialType.System_Int64 => ResultShape.RowCount,
            SpecialType.System_Boolean => ResultShape.AnyRowChanged,
            _ => null,
        };

    private static bool IsRowDictionary(ITypeSymbol type) =>
        type is INamedTypeSymbol { TypeArguments: [{ SpecialType: SpecialType.System_String }, { SpecialType: SpecialType.System_Object }] }
        && type.Is(Collections + "Dictionary");

    private static bool IsKeyedDictionary(ITypeSymbol type) =>
        !IsRowDictionary(type) && Dictionaries.Any(name => type.Is(Collections + name));

    private static bool IsTupleOfLists(ITypeSymbol type) =>
        type is INamedTypeSymbol { IsTupleType: true } tuple && tuple.TupleElements.All(element => ListItem(element.Type) is not null);

    /// <summary>What the method returns once it is awaited; null for nothing.</summary>
    private ITypeSymbol? ResultType()
    {
        if (method.ReturnType.IsTask())
        {
            return ((INamedTypeSymbol)method.ReturnType).TypeArguments.FirstOrDefault();
        }

        return method.ReturnsVoid ? null : method.ReturnType;
    }

    /// <summary>There is no shape if a write cannot return the type.</summary>
    private (ResultShape? Shape, ITypeSymbol? Item) ShapeOf(ITypeSymbol? type, bool returnsRows) =>
        type switch
        {
            null => (ResultShape.Nothing, null),
            _ when !returnsRows => (ShapeOfWrite(type), null),
            IArrayTypeSymbol { Rank: 1 } when type.ItemType() is { } item => (ResultShape.Array, item),
            _ when ListItem(type) is { } item => (ResultShape.List, item),
            INamedTypeSymbol { TypeArguments: [var item] } when type.Is("MapperGen.Page") => (ResultShape.Page, item),
            INamedTypeSymbol { TypeArguments: [var item] } when type.Is(Collections + "IAsyncEnumerable") => (ResultShape.Stream, item),
            _ when IsTupleOfLists(type) => (ResultShape.Sets, null),
            INamedTypeSymbol { TypeArguments: [_, var item] } when IsKeyedDictionary(type) => (ResultShape.Keyed, item),
            _ when !type.MayBeNull() => (ResultShape.One, type),
            _ when type.IsValueType && Scope.Codecs.For(type, name: "") is null => (ResultShape.OneOrNullStruct, type),
            _ => (ResultShape.OneOrNull, type),
        };

    private string? Obstacle(ResultShape? shape, bool hasRows, bool isPaged, bool hasCount, bool hasKey)
    {
        var hasOutputs = statement.Outputs.Count > 0;
        return shape switch
        {
            null => "a write returns void, int, long or bool. To get rows back, add RETURNING to the SQL",
            ResultShape.Page when !isPaged => "a page needs a PageRequest. Add that parameter",
            ResultShape.Stream when method.ReturnType.IsTask() => "a stream is not awaited. Return the IAsyncEnumerable without a Task",
            not (ResultShape.Page or ResultShape.List or ResultShape.Array) when isPaged =>
                "a PageRequest pages the statement. Return a Page or a list",
            not ResultShape.Page when hasCount => "only a page has a total. Return a Page, or remove Count",
            _ when hasKey && (hasRows || shape == ResultShape.Sets || hasOutputs) =>
                "a statement that sets a key returns void, int, long or bool",
            _ when hasOutputs && (isPaged || shape == ResultShape.Stream) => "out parameters come after the last row. Return a list",
            _ => null,
        };
    }

    /// <summary>Why a page or a stream cannot use this result map; null if it can.</summary>
    private string? ObstacleToPartialRead(string resultMap, bool isPaged)
    {
        var needs = Scope.Shapes.Needs(resultMap);
        if (needs.Folding)
        {
            return "each object is folded from several rows, so a page or a stream would cut it short. "
                + "Page the parents, and load the collection with a nested select or a second query";
        }

        return needs.Selects && !isPaged ? "nested selects run after the last row. Return a list" : null;
    }

    private ResultModel? ReadSets(INamedTypeSymbol tuple, bool isAsync)
    {
        var sets = tuple.TupleElements.Select((element, index) => RowOf(ListItem(element.Type)!, index)).ToList();
        return sets.Contains(null)
            ? null
            : new ResultModel(ResultShape.Sets, isAsync, Row: null, Sets: sets.OfType<RowSource>().ToEquatable());
    }

    private RowSource? RowOf(ITypeSymbol item, int resultSet)
    {
        var reference = entry.Tag.List("resultMap").ElementAtOrDefault(resultSet);
        RowType = item;
        if (item.SpecialType == SpecialType.System_Object)
        {
            return RowSource.AnyValue;
        }

        if (IsRowDictionary(item))
        {
            return reference is null
                ? new RowSource(item.NullableCode(), BuiltIn: BuiltInRowMap.Dictionary)
                : Refuse<RowSource>("a resultMap names members, and a dictionary has none. Return a class, or use resultType");
        }

        if (Scope.Codecs.For(item, name: "") is { } value)
        {
            return new RowSource(item.NullableCode(), Value: value);
        }

        if (RowOfTuple(item) is { } tuple)
        {
            return tuple;
        }

        if (item.ItemType() is not null || (item.IsValueType && item.MayBeNull()) || item.IsTupleType)
        {
            return Refuse<RowSource>(
                "rows are read into a class, a record, a single value, a tuple of them or a Dictionary<string, object?>, "
                    + "alone or in a List, an array, a dictionary, a Page or an IAsyncEnumerable"
            );
        }

        if (Scope.Shapes.ForStatement(statement, entry, reference, item.WithoutNull()) is { } shape)
        {
            return new RowSource(item.Code(), Shape: shape);
        }

        // A result map that was named and not found has been reported.
        if (reference is not null)
        {
            return null;
        }

        return Scope.MapOf(item, asEntity: item.SameAs(Scope.Entity)) is { } map ? new RowSource(item.Code(), map) : null;
    }

    /// <summary>Null unless it is a tuple of single values.</summary>
    private RowSource? RowOfTuple(ITypeSymbol item)
    {
        if (item is not INamedTypeSymbol { IsTupleType: true } tuple)
        {
            return null;
        }

        var elements = tuple
            .TupleElements.Select(element => (element.Name, Value: Scope.Codecs.For(element.Type, element.Name)!))
            .ToEquatable();
        return elements.All(element => element.Value is not null) ? new RowSource(item.NullableCode(), Elements: elements) : null;
    }

    private Member? OnlyKeyOf(ITypeSymbol item) => TableReader.KeysAmong(Scope.MembersOf(item)) is [{ IsPublic: true } only] ? only : null;

    private MapKey? KeyOf(ITypeSymbol dictionary, ITypeSymbol item, RowSource row)
    {
        var keyType = ((INamedTypeSymbol)dictionary).TypeArguments[0];
        var name = method.Attribute("MapperGen.MapKeyAttribute").First() as string;
        var arguments = $"{keyType.Code()}, {item.NullableCode()}";
        if (row.BuiltIn == BuiltInRowMap.Dictionary && name is not null && Scope.Codecs.For(keyType, name) is { } value)
        {
            return new MapKey(arguments, name, new RowSource(keyType.NullableCode(), Value: value), IsNullableStruct: false);
        }

        var member = name is null ? OnlyKeyOf(item) : Scope.MemberOf(item, name);
        return member is not null && member.Type.WithoutNull().SameAs(keyType)
            ? new MapKey(arguments, member.Name, null, member.Type.IsValueType && member.Type.MayBeNull())
            : Refuse<MapKey>(
                $"its rows need a key of type {keyType.Display()}. "
                    + "Name that member, or that column, in [MapKey]; for two columns, return a list of tuples"
            );
    }

    private T? Refuse<T>(string reason)
        where T : class
    {
        Scope.Report(Rules.UnusableResult, Position.Of(method), method.Name, method.ReturnType.Display(), reason);
        return null;
    }
}
