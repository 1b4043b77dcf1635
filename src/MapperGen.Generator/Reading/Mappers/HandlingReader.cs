using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Reads what attributes and mapper files say about interceptors and caches, as the C# for a <c>Handling</c>.</summary>
internal sealed class HandlingReader(MapperScope scope)
{
    private const string Cache = "MapperGen.CacheAttribute";
    private const string Skip = "MapperGen.SkipInterceptorsAttribute";
    private const int SecondsInADay = 86_400;

    private List<AttributeData> MappersSkips => field ??= OfInterfaces(Skip);

    private List<AttributeData> MappersCaches => field ??= OfInterfaces(Cache);

    /// <summary>For the built-in methods.</summary>
    public string? OfMapper()
    {
        Check(scope.Mapper.Attribute(Cache), scope.Mapper, isSelect: true);
        return Write([Skipped(MappersSkips), .. Caching(MappersCaches.FirstOrDefault(), scope.MapperName)]);
    }

    /// <summary>A method's own attribute comes first, then its mapper file, then its mapper's attribute.</summary>
    public string? OfMethod(IMethodSymbol method, bool isSelect, XmlEntry? entry)
    {
        var (own, shared) = (method.Attribute(Cache), entry is null ? null : CacheOf(entry));
        Check(own, method, isSelect);
        var caching =
            !isSelect || entry?.Tag["useCache"] == "false" ? []
            : own is not null ? Caching(own, $"{scope.MapperName}.{method.Name}")
            : shared is not null ? Caching(shared)
            : Caching(MappersCaches.FirstOrDefault(), scope.MapperName);
        var flushes = entry?.Tag["flushCache"] is { } flag ? flag == "true" : !isSelect && shared is not null;
        var region = shared?.Namespace ?? (MappersCaches.Count == 0 ? "" : scope.MapperName);
        return Write([
            Skipped(method.Attribute(Skip) is { } skip ? [.. MappersSkips, skip] : MappersSkips),
            .. caching,
            flushes ? new Setting("Flushes", CSharp.Text(region)) : null,
        ]);
    }

    private static string? Write(Setting?[] settings) =>
        settings.OfType<Setting>().Select(setting => $"{setting.Name} = {setting.Value}").ToList() is [_, ..] parts
            ? $"new() {{ {string.Join(", ", parts)} }}"
            : null;

    private static Setting? Texts(string name, IEnumerable<TypedConstant> lists) =>
        lists
            .Where(list => list is { Kind: TypedConstantKind.Array, IsNull: false })
            .SelectMany(list => list.Values)
            .Select(item => item.Value)
            .OfType<string>()
            .Distinct()
            .ToList()
            is [_, ..] texts
            ? new(name, $"[{string.Join(", ", texts.Select(CSharp.Text))}]")
            : null;

    private static Setting? Skipped(List<AttributeData> skips) =>
        skips.Count == 0 ? null : Texts("Skipped", skips.SelectMany(skip => skip.ConstructorArguments));

    private static Setting?[] Caching(AttributeData? attribute, string region) =>
        attribute is null || attribute.Named("Seconds") is 0
            ? []
            :
            [
                new("CacheRegion", CSharp.Text(region)),
                attribute.Named("Seconds") is int seconds and > 0 ? new("CacheSeconds", $"{seconds}") : null,
                attribute.Named("Size") is int size and > 0 ? new("CacheSize", $"{size}") : null,
                Texts(
                    "CacheDependsOn",
                    attribute.NamedArguments.Where(argument => argument.Key == "DependsOn").Select(argument => argument.Value)
                ),
            ];

    private List<AttributeData> OfInterfaces(string attribute) =>
        [.. scope.Mapper.AllInterfaces.Prepend(scope.Mapper).Select(face => face.Attribute(attribute)).OfType<AttributeData>()];

    private Setting?[] Caching(XmlEntry cache) =>
        [
            new("CacheRegion", CSharp.Text(cache.Namespace)),
            Number(cache.Tag, "flushInterval") is { } milliseconds
                ? new("CacheSeconds", $"{Math.Min(((milliseconds - 1) / 1000) + 1, SecondsInADay)}")
                : null,
            Number(cache.Tag, "size") is { } size ? new("CacheSize", $"{Math.Min(size, int.MaxValue)}") : null,
        ];

    /// <summary>The <c>cache</c> element that a statement's file has, or refers to.</summary>
    private XmlEntry? CacheOf(XmlEntry statement)
    {
        var seen = new HashSet<string>();
        XmlTag? reference = null;
        for (var space = statement.Namespace; seen.Add(space); )
        {
            if (scope.Xml.Find("cache", "", space) is [var cache, ..])
            {
                return cache;
            }

            if (scope.Xml.Find("cache-ref", "", space) is [var next, ..])
            {
                (reference, space) = (reference ?? next.Tag, next.Tag["namespace"]?.Trim() ?? "");
            }
        }

        if (reference is not null)
        {
            Report(reference, "the namespace leads to no mapper file with a <cache>. Correct it, or put a <cache> in its place");
        }

        return null;
    }

    private long? Number(XmlTag tag, string name)
    {
        if (long.TryParse(tag[name], out var number) && number > 0)
        {
            return number;
        }

        if (tag[name] is not null)
        {
            Report(tag, $"{name} must be a whole number above zero");
        }

        return null;
    }

    private void Report(XmlTag tag, string fault) => scope.Report(Rules.BadTag, Position.Of(tag.Spot, tag.Name.Length), tag.Name, fault);

    private void Check(AttributeData? cache, ISymbol target, bool isSelect)
    {
        var fault =
            cache is null ? null
            : !isSelect ? "only a select has a result to keep. Remove it"
            : cache.Named("Seconds") is < 0 or > SecondsInADay || cache.Named("Size") is < 1
                ? $"its Seconds must be from 0 to {SecondsInADay}, and its Size at least 1"
            : null;
        if (fault is not null)
        {
            scope.Report(Rules.IdleAttribute, Position.Of(target), "Cache", target.Name, fault);
        }
    }
}
