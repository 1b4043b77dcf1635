using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Reads a method's return type. It decides what the result is; a mapper file says only which columns fill it.</summary>
internal sealed class ResultReader(StatementScope statement, IMethodSymbol method, XmlEntry entry)
{
    private const string Collections = "System.Collections.Generic.";

    private static readonly string[] Lists = ["List", "IList", "IReadOnlyList", "ICollection", "IReadOnlyCollection", "IEnumerable"];

    /// <summary>The type of the rows that were last read.</summary>
    public ITypeSymbol? RowType { get; private set; }

    private MapperScope Scope => statement.Mapper;

    public static ITypeSymbol? ListItem(ITypeSymbol type) =>
        type is INamedTypeSymbol { TypeArguments: [var item] } && Lists.Any(list => type.Is(Collections + list)) ? item : null;

    public ResultModel? Read(bool returnsRows, bool isPaged, bool hasCount, bool hasKey)
    {
        var isAsync = method.ReturnType.IsTask();
        var type =
            isAsync ? ((INamedTypeSymbol)method.ReturnType).TypeArguments.FirstOrDefault()
            : method.ReturnsVoid ? null
            : method.ReturnType;
        var (shape, item) =
            type is null ? (ResultShape.Nothing, null)
            : returnsRows ? ShapeOfRows(type)
            : (ShapeOfWrite(type), null);
        var obstacle = shape switch
        {
            null => "a write returns void, int, long or bool. To get rows back, add RETURNING to the SQL",
            ResultShape.Page when !isPaged => "a page needs a PageRequest. Add that parameter",
            ResultShape.Stream when isAsync => "a stream is not awaited. Return the IAsyncEnumerable without a Task",
            not (ResultShape.Page or ResultShape.List or ResultShape.Array) when isPaged =>
                "a PageRequest pages the statement. Return a Page or a list",
            not ResultShape.Page when hasCount => "only a page has a total. Return a Page, or remove Count",
            _ when hasKey && (item is not null || shape == ResultShape.Sets || statement.Outputs.Count > 0) =>
                "a statement that sets a key returns void, int, long or bool",
            _ when statement.Outputs.Count > 0 && (isPaged || shape == ResultShape.Stream) =>
                "out parameters come after the last row. Return a list",
            _ => null,
        };
        if (obstacle is not null)
        {
            return Refuse<ResultModel>(obstacle);
        }

        if (shape == ResultShape.Sets)
        {
            var sets = ((INamedTypeSymbol)type!).TupleElements.Select((element, index) => RowOf(ListItem(element.Type)!, index)).ToList();
            return sets.Contains(null)
                ? null
                : new ResultModel(ResultShape.Sets, isAsync, null, Sets: sets.OfType<RowSource>().ToEquatable());
        }

        var row = item is null ? null : RowOf(shape == ResultShape.OneOrNullStruct ? item.WithoutNull() : item, 0);
        var key = shape == ResultShape.Keyed && row is not null ? KeyOf(type!, item!, row) : null;
        if (
            row?.Shape is { } name
            && (isPaged || shape == ResultShape.Stream)
            && Scope.Shapes.Needs(name) is var needs
            && (needs.Folding || (needs.Selects && !isPaged))
        )
        {
            return Refuse<ResultModel>(
                needs.Folding
                    ? "each object is folded from several rows, so a page or a stream would cut it short. Page the parents, and load the collection with a nested select or a second query"
                    : "nested selects run after the last row. Return a list"
            );
        }

        return (item is not null && row is null) || (shape == ResultShape.Keyed && key is null)
            ? null
            : new ResultModel(shape!.Value, isAsync, row, key);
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

    private (ResultShape? Shape, ITypeSymbol? Item) ShapeOfRows(ITypeSymbol type) =>
        type switch
        {
            IArrayTypeSymbol { Rank: 1 } when type.ItemType() is { } item => (ResultShape.Array, item),
            _ when ListItem(type) is { } item => (ResultShape.List, item),
            INamedTypeSymbol { TypeArguments: [var item] } when type.Is("MapperGen.Page") => (ResultShape.Page, item),
            INamedTypeSymbol { TypeArguments: [var item] } when type.Is(Collections + "IAsyncEnumerable") => (ResultShape.Stream, item),
            INamedTypeSymbol { IsTupleType: true } tuple when tuple.TupleElements.All(element => ListItem(element.Type) is not null) => (
                ResultShape.Sets,
                null
            ),
            INamedTypeSymbol { TypeArguments: [_, var item] }
                when !IsRowDictionary(type)
                    && ((string[])["Dictionary", "IDictionary", "IReadOnlyDictionary"]).Any(name => type.Is(Collections + name)) => (
                ResultShape.Keyed,
                item
            ),
            _ => (
                !type.MayBeNull() ? ResultShape.One
                : type.IsValueType && Scope.ValueOf(type, name: "") is null ? ResultShape.OneOrNullStruct
                : ResultShape.OneOrNull,
                type
            ),
        };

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

        if (Scope.ValueOf(item, name: "") is { } value)
        {
            return new RowSource(item.NullableCode(), Value: value);
        }

        if (
            item is INamedTypeSymbol { IsTupleType: true } tuple
            && tuple.TupleElements.Select(element => (element.Name, Value: Scope.ValueOf(element.Type, element.Name)!)).ToList()
                is var elements
            && elements.TrueForAll(element => element.Value is not null)
        )
        {
            return new RowSource(item.NullableCode(), Elements: elements.ToEquatable());
        }

        if (item.ItemType() is not null || (item.IsValueType && item.MayBeNull()) || item.IsTupleType)
        {
            return Refuse<RowSource>(
                "rows are read into a class, a record, a single value, a tuple of them or a Dictionary<string, object?>, alone or in a List, an array, a dictionary, a Page or an IAsyncEnumerable"
            );
        }

        return Scope.Shapes.ForStatement(statement, entry, reference, item.WithoutNull()) is { } shape
                ? new RowSource(item.Code(), Shape: shape)
            : reference is null && Scope.MapOf(item, asEntity: item.SameAs(Scope.Entity)) is { } map ? new RowSource(item.Code(), map)
            : null;
    }

    private MapKey? KeyOf(ITypeSymbol dictionary, ITypeSymbol item, RowSource row)
    {
        var (keyType, name) = (
            ((INamedTypeSymbol)dictionary).TypeArguments[0],
            method.Attribute("MapperGen.MapKeyAttribute").First() as string
        );
        var arguments = $"{keyType.Code()}, {item.NullableCode()}";
        if (row.BuiltIn == BuiltInRowMap.Dictionary && name is not null && Scope.ValueOf(keyType, name) is { } value)
        {
            return new MapKey(arguments, name, new RowSource(keyType.NullableCode(), Value: value), IsNullableStruct: false);
        }

        var member =
            name is not null ? Scope.MemberOf(item, name)
            : TableReader.KeysAmong(Scope.MembersOf(item)) is [{ IsPublic: true } only] ? only
            : null;
        return member is not null && member.Type.WithoutNull().SameAs(keyType)
            ? new MapKey(arguments, member.Name, null, member.Type.IsValueType && member.Type.MayBeNull())
            : Refuse<MapKey>(
                $"its rows need a key of type {keyType.Display()}. Name that member, or that column, in [MapKey]; for two columns, return a list of tuples"
            );
    }

    private T? Refuse<T>(string reason)
        where T : class
    {
        Scope.Report(Rules.UnusableResult, Position.Of(method), method.Name, method.ReturnType.Display(), reason);
        return null;
    }
}
