using System.Text.RegularExpressions;

namespace MapperGen.Overloads;

/// <summary>
/// Other source generators, such as ASP.NET Core's, cannot see generated columns, so for them <c>u =&gt; u.Age</c> does not bind.
/// A twin takes a lambda over the entity itself, which does. The final compilation prefers the real method.
/// </summary>
internal static class EntityTwins
{
    private const string Lambda = "Func<Columns<";

    public static string Write(Signature method) =>
        method.Parameters.Any(IsLambda) ? string.Concat(ValueTypes(method).Select(value => Declare(Twin(method, value)))) : "";

    private static string Declare(Signature twin) =>
        $"""

                /// <summary>Not to be called: it lets other source generators read a lambda whose columns they cannot see.</summary>
                [Obsolete(EntityTwin.Message, error: true), EditorBrowsable(EditorBrowsableState.Never), OverloadResolutionPriority(-1)]
                {twin} => throw new NotSupportedException();

            """;

    private static bool IsLambda(Parameter parameter) => parameter.Type.StartsWith(Lambda, StringComparison.Ordinal);

    // An entity's member may be nullable where its column is not, and inference does not bridge the two for a struct.
    private static string[] ValueTypes(Signature method)
    {
        if (!method.Constraints.Contains("struct"))
        {
            return ["TValue"];
        }

        if (method.Parameters.Any(parameter => parameter.Type == "TValue?"))
        {
            return [];
        }

        return method.Parameters.Any(parameter => parameter.Type.Contains("TValue?")) ? ["TValue?"] : ["TValue", "TValue?"];
    }

    private static Signature Twin(Signature method, string value)
    {
        string TypeInTwin(Parameter parameter) =>
            IsLambda(parameter) ? OverEntity(parameter.Type, value) : parameter.Type.Replace(value, "TValue");

        return method with
        {
            Parameters = [.. method.Parameters.Select(parameter => parameter with { Type = TypeInTwin(parameter) })],
        };
    }

    /// <summary>Turns <c>Func&lt;Columns&lt;T&gt;, Column&lt;string&gt;&gt;</c> into <c>Func&lt;T, string?&gt;</c>, and so on.</summary>
    private static string OverEntity(string lambda, string value)
    {
        string MemberType(string columnValue) => columnValue == "TValue" ? value : columnValue + "?";

        var fromEntity = Regex.Replace(lambda, @"Columns<(\w+)>", "$1");
        var toMember = Regex.Replace(fromEntity, @"Column<(\w+)>", column => MemberType(column.Groups[1].Value));
        return toMember.Replace("Condition>", "bool>").Replace("Column", "object?");
    }
}
