using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Finds what keeps a mapper's member from being implemented, before its SQL is read.</summary>
internal static class MethodObstacles
{
    /// <summary>The cause and its fix; null if there is none.</summary>
    public static string? Find(ISymbol member, int attributeCount, List<XmlEntry> entries)
    {
        if (member is not IMethodSymbol { IsStatic: false, MethodKind: MethodKind.Ordinary } method)
        {
            return "only instance methods can have SQL. Give it a body, or remove it";
        }

        return OfStatements(attributeCount, entries) ?? OfSignature(method);
    }

    private static string? OfStatements(int attributeCount, List<XmlEntry> entries)
    {
        if (attributeCount + entries.Count == 0)
        {
            return "it has no SQL. "
                + "Mark it [Select], [Insert], [Update] or [Delete], give a mapper file a statement with its name, or give it a body";
        }

        // Mapper files may have one statement for each database.
        var sourceCount = attributeCount + Math.Min(entries.Count, 1);
        var repeatsDatabase = entries.GroupBy(entry => entry.Tag["databaseId"]).Any(same => same.Count() > 1);
        if (sourceCount == 1 && !repeatsDatabase)
        {
            return null;
        }

        var places = entries.Select(entry => $", in {Path.GetFileName(entry.Tag.Spot.Path)} at line {entry.Tag.Spot.Line}");
        return $"it has several statements{string.Concat(places)}. Keep one";
    }

    private static string? OfSignature(IMethodSymbol method)
    {
        if (method.IsGenericMethod)
        {
            return "it is generic, and readers are generated for real types. Write a method for each";
        }

        if (method.RefKind != RefKind.None || !method.Parameters.All(parameter => CanBePassed(parameter, method)))
        {
            return "it has a span or in parameter, or is awaited and has a ref or out one. "
                + "Pass plain values, and let an object's property take an out value";
        }

        if (method.Parameters.Count(parameter => parameter.Type.Is("MapperGen.PageRequest")) > 1)
        {
            return "it has several PageRequests. Keep one";
        }

        return method.Parameters.Count(SourceReader.IsShardKey) > 1 ? "it has several [ShardKey] parameters. Keep one" : null;
    }

    private static bool CanBePassed(IParameterSymbol parameter, IMethodSymbol method)
    {
        if (parameter.Type.IsRefLikeType || parameter.Type.TypeKind == TypeKind.Pointer)
        {
            return false;
        }

        return parameter.RefKind switch
        {
            RefKind.None => true,
            RefKind.Ref or RefKind.Out => !method.ReturnType.IsTask(),
            _ => false,
        };
    }
}
