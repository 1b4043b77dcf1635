using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Reads a method's return type.</summary>
internal sealed class ResultReader(MapperScope scope, IMethodSymbol method)
{
    private const string Collections = "System.Collections.Generic.";

    private static readonly string[] Lists = ["List", "IList", "IReadOnlyList", "ICollection", "IReadOnlyCollection", "IEnumerable"];

    public ResultModel? Read(bool returnsRows, bool isPaged, bool hasCount)
    {
        var isAsync = method.ReturnType.Is("System.Threading.Tasks.Task") || method.ReturnType.Is("System.Threading.Tasks.ValueTask");
        var type = isAsync ? ((INamedTypeSymbol)method.ReturnType).TypeArguments.FirstOrDefault() : method.ReturnsVoid ? null : method.ReturnType;
        var (shape, item) = type is null ? (ResultShape.Nothing, null) : returnsRows ? ShapeOfRows(type) : (ShapeOfWrite(type), null);
        var obstacle = shape switch
        {
            null => "a write returns void, int, long or bool. To get rows back, add RETURNING to the SQL",
            ResultShape.Page when !isPaged => "a page needs a PageRequest. Add that parameter",
            ResultShape.Stream when isAsync => "a stream is not awaited. Return the IAsyncEnumerable without a Task",
            not (ResultShape.Page or ResultShape.List or ResultShape.Array) when isPaged => "a PageRequest pages the statement. Return a Page or a list",
            not ResultShape.Page when hasCount => "only a page has a total. Return a Page, or remove Count",
            _ => null,
        };
        if (obstacle is not null)
        {
            Refuse(obstacle);
            return null;
        }

        var row = item is null ? null : RowOf(item);
        return item is not null && row is null ? null : new ResultModel(shape!.Value, isAsync, row);
    }

    private static ResultShape? ShapeOfWrite(ITypeSymbol type) => type.SpecialType switch
    {
        SpecialType.System_Int32 or SpecialType.System_Int64 => ResultShape.RowCount,
        SpecialType.System_Boolean => ResultShape.AnyRowChanged,
        _ => null,
    };

    private static (ResultShape? Shape, ITypeSymbol? Item) ShapeOfRows(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol { Rank: 1 } when type.ItemType() is { } item => (ResultShape.Array, item),
        INamedTypeSymbol { TypeArguments: [var item] } when Lists.Any(list => type.Is(Collections + list)) => (ResultShape.List, item),
        INamedTypeSymbol { TypeArguments: [var item] } when type.Is("MapperGen.Page") => (ResultShape.Page, item),
        INamedTypeSymbol { TypeArguments: [var item] } when type.Is(Collections + "IAsyncEnumerable") => (ResultShape.Stream, item),
        _ => (type.MayBeNull() ? ResultShape.OneOrNull : ResultShape.One, type),
    };

    private RowSource? RowOf(ITypeSymbol item)
    {
        if (item.SpecialType == SpecialType.System_Object)
        {
            return new RowSource(BuiltIn: "FirstColumn");
        }

        if (item.Is(Collections + "Dictionary") && item is INamedTypeSymbol { TypeArguments: [{ SpecialType: SpecialType.System_String }, { SpecialType: SpecialType.System_Object }] })
        {
            return new RowSource(BuiltIn: "Dictionary");
        }

        if (scope.ValueOf(item, name: "") is { } value)
        {
            return new RowSource(Value: value);
        }

        if (item.ItemType() is not null || (item.IsValueType && item.MayBeNull()) || item.WithoutNull() is INamedTypeSymbol { IsTupleType: true })
        {
            Refuse("rows are read into a class, a record, a single value or a Dictionary<string, object?>, alone or in a List, an array, a Page or an IAsyncEnumerable");
            return null;
        }

        return scope.MapOf(item, asEntity: item.SameAs(scope.Entity)) is { } map ? new RowSource(map) : null;
    }

    private void Refuse(string reason) => scope.Report(Rules.UnusableResult, Position.Of(method), method.Name, method.ReturnType.Display(), reason);
}
