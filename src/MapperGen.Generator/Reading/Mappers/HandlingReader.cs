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
        return CSharp.NewObject([.. Skipped(MappersSkips), .. Caching(MappersCaches.FirstOrDefault(), scope.MapperName)]);
    }

    public string? OfMethod(IMethodSymbol method, bool isSelect, XmlEntry? entry)
    {
        var fileCache = entry is null ? null : CacheOf(entry);
        Check(method.Attribute(Cache), method, isSelect);

        List<Setting> settings = [.. Skipped(method.Attribute(Skip) is { } skip ? [.. MappersSkips, skip] : MappersSkips)];
        if (isSelect && entry?.Tag["useCache"] != "false")
        {
            settings.AddRange(Caching(method, fileCache));
        }

        // As in MyBatis, a write flushes its file's cache unless it says otherwise.
        var flushes = entry?.Tag["flushCache"] is { } flag ? flag == "true" : !isSelect && fileCache is not null;
        if (flushes)
        {
            var region = fileCache?.Namespace ?? (MappersCaches.Count == 0 ? "" : scope.MapperName);
            settings.Add(new Setting("Flushes", CSharp.Text(region)));
        }

        return CSharp.NewObject(settings);
    }

    /// <summary>A setting that holds the strings of all these arrays; none if they have none.</summary>
    private static Setting[] TextList(string name, IEnumerable<TypedConstant> arrays)
    {
        var texts = arrays
            .Where(array => array is { Kind: TypedConstantKind.Array, IsNull: false })
            .SelectMany(array => array.Values)
            .Select(item => item.Value)
            .OfType<string>()
            .Distinct()
            .ToList();
        return texts.Count == 0 ? [] : [new Setting(name, CSharp.List(texts))];
    }

    private static Setting[] Skipped(List<AttributeData> skips) => TextList("Skipped", skips.SelectMany(skip => skip.ConstructorArguments));

    private static List<Setting> Caching(AttributeData? attribute, string region)
    {
        // Zero seconds is how a method opts out of its mapper's cache.
        if (attribute is null || attribute.Named("Seconds") is 0)
        {
            return [];
        }

        List<Setting> settings = [new("CacheRegion", CSharp.Text(region))];
        if (attribute.Named("Seconds") is int seconds and > 0)
        {
            settings.Add(new("CacheSeconds", $"{seconds}"));
        }

        if (attribute.Named("Size") is int size and > 0)
        {
            settings.Add(new("CacheSize", $"{size}"));
        }

        if (attribute.NamedConstant("DependsOn") is { } tables)
        {
            settings.AddRange(TextList("CacheDependsOn", [tables]));
        }

        return settings;
    }

    /// <summary>A method's own attribute comes first, then its mapper file, then its mapper's attribute.</summary>
    private List<Setting> Caching(IMethodSymbol method, XmlEntry? fileCache)
    {
        if (method.Attribute(Cache) is { } own)
        {
            return Caching(own, $"{scope.MapperName}.{method.Name}");
        }

        return fileCache is null ? Caching(MappersCaches.FirstOrDefault(), scope.MapperName) : Caching(fileCache);
    }

    private List<AttributeData> OfInterfaces(string attribute) =>
        [.. scope.Mapper.AndInterfaces().Select(face => face.Attribute(attribute)).OfType<AttributeData>()];

    private List<Setting> Caching(XmlEntry cache)
    {
        List<Setting> settings = [new("CacheRegion", CSharp.Text(cache.Namespace))];
        if (Number(cache.Tag, "flushInterval") is { } milliseconds)
        {
            var secondsRoundedUp = ((milliseconds - 1) / 1000) + 1;
            settings.Add(new("CacheSeconds", $"{Math.Min(secondsRoundedUp, SecondsInADay)}"));
        }

        if (Number(cache.Tag, "size") is { } size)
        {
            settings.Add(new("CacheSize", $"{Math.Min(size, int.MaxValue)}"));
        }

        return settings;
    }

    /// <summary>The <c>cache</c> element that a statement's file has, or refers to.</summary>
    private XmlEntry? CacheOf(XmlEntry statement)
    {
        var seen = new HashSet<string>();
        XmlTag? reference = null;
        var space = statement.Namespace;

        // It ends at a namespace that refers to no other, or at a cycle.
        while (seen.Add(space))
        {
            if (scope.Xml.Find("cache", "", space) is [var cache, ..])
            {
                return cache;
            }

            if (scope.Xml.Find("cache-ref", "", space) is [var next, ..])
            {
                reference ??= next.Tag;
                space = next.Tag["namespace"]?.Trim() ?? "";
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
        if (cache is null)
        {
            return;
        }

        if (!isSelect)
        {
            Report(target, "only a select has a result to keep. Remove it");
        }
        else if (cache.Named("Seconds") is < 0 or > SecondsInADay || cache.Named("Size") is < 1)
        {
            Report(target, $"its Seconds must be from 0 to {SecondsInADay}, and its Size at least 1");
        }
    }

    private void Report(ISymbol target, string fault) =>
        scope.Report(Rules.IdleAttribute, Position.Of(target), "Cache", target.Name, fault);
}
