using MapperGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Reads <c>[Version]</c> into the C# that makes the runtime's <c>VersionInfo</c>.</summary>
internal static class VersionReader
{
    private static readonly string[] Switches = ["ThrowOnConflict", "ThrowOnNull"];

    public static string? Read(Project project, Member version, List<Member> keys, TypeReader problems)
    {
        var (marking, stored) = (version.Marking("Version"), ValueReader.StoredType(project, version));
        var step = marking.Named("Step") as int? ?? 1;
        var canMove =
            version.IsComputed
            || (
                stored.SameAs(version.Type.WithoutNull())
                && (
                    stored.IsInteger()
                    || stored.SpecialType == SpecialType.System_DateTime
                    || stored.Is("System.DateTimeOffset")
                    || stored.Is("System.Guid")
                )
            );
        var fault =
            keys.Contains(version) || version.Marking("TableLogic") is not null || version.Marking("TenantId") is not null
                ? "a version needs a column of its own. Add one"
            : !canMove ? "a version is an integer, a DateTime, a DateTimeOffset, a Guid or a rowversion's bytes. Change its type"
            : step < 1 || (step != 1 && !stored.IsInteger()) ? "a Step is at least 1, and only an integer has one"
            : AccessReader.SetterOf(project, version) is null ? "a version needs a setter. Add one, which may be init"
            : null;
        if (fault is not null)
        {
            problems.Report(Rules.WrongMarking, version, fault);
            return null;
        }

        var settings = Switches
            .Where(name => marking.Named(name) is true)
            .Select(name => $"{name} = true")
            .Concat(step == 1 ? [] : [$"Step = {step}"])
            .ToList();
        return $"new VersionInfo({version.Name}Column){(settings.Count == 0 ? "" : $" {{ {string.Join(", ", settings)} }}")}";
    }
}
