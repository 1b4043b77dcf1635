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
        !method.Parameters.Any(IsLambda)
            ? ""
            : string.Concat(
                ValueTypes(method)
                    .Select(value =>
                        $"""

                                /// <summary>Not to be called: it lets other source generators read a lambda whose columns they cannot see.</summary>
                                [Obsolete(EntityTwin.Message, error: true), EditorBrowsable(EditorBrowsableState.Never), OverloadResolutionPriority(-1)]
                                {Twin(method, value)} => throw new NotSupportedException();

                            """
                    )
            );

    private static bool IsLambda(Parameter parameter) => parameter.Type.StartsWith(Lambda, StringComparison.Ordinal);

    // An entity's member may be nullable where its column is not, and inference does not bridge the two for a struct.
    private static string[] ValueTypes(Signature method) =>
        !method.Constraints.Contains("struct") ? ["TValue"]
        : method.Parameters.Any(parameter => parameter.Type == "TValue?") ? []
        : method.Parameters.Any(parameter => parameter.Type.Contains("TValue?")) ? ["TValue?"]
        : ["TValue", "TValue?"];

    private static Signature Twin(Signature method, string value) =>
        method with
        {
            Parameters =
            [
                .. method.Parameters.Select(parameter =>
                    parameter with
                    {
                        Type = IsLambda(parameter) ? OverEntity(parameter.Type, value) : parameter.Type.Replace(value, "TValue"),
                    }
                ),
            ],
        };

    private static string OverEntity(string lambda, string value) =>
        Regex
            .Replace(Regex.Replace(lambda, @"Columns<(\w+)>", "$1"), @"Column<(\w+)>", column =>
                column.Groups[1].Value is var type && type == "TValue" ? value : type + "?"
            )
            .Replace("Condition>", "bool>")
            .Replace("Column", "object?");
}
