using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Reads <c>[Version]</c> into the C# that makes the runtime's <c>VersionInfo</c>.</summary>
internal static class VersionReader
{
    private static readonly string[] Switches = ["ThrowOnConflict", "ThrowOnNull"];

    public static string? Read(Project project, Member version, List<Member> keys, TypeReader problems)
    {
        var marking = version.Marking("Version");
        var step = marking.Named("Step") as int? ?? 1;
        if (Fault(project, version, keys, step) is { } fault)
        {
            problems.Report(Rules.WrongMarking, version, fault);
            return null;
        }

        var settings = Switches.Where(name => marking.Named(name) is true).Select(name => new Setting(name, "true")).ToList();
        if (step != 1)
        {
            settings.Add(new Setting("Step", $"{step}"));
        }

        return $"new VersionInfo({version.Name}Column){CSharp.Initializer(settings)}";
    }

    private static string? Fault(Project project, Member version, List<Member> keys, int step)
    {
        if (keys.Contains(version) || version.Marking("TableLogic") is not null || version.Marking("TenantId") is not null)
        {
            return "a version needs a column of its own. Add one";
        }

        // The runtime makes the next value in the member's own type, so no converter may stand between.
        var stored = ValueReader.StoredType(project, version);
        var runtimeCanMoveIt = stored.SameAs(version.Type.WithoutNull()) && HasNextValue(stored);
        if (!version.IsComputed && !runtimeCanMoveIt)
        {
            return "a version is an integer, a DateTime, a DateTimeOffset, a Guid or a rowversion's bytes. Change its type";
        }

        if (step < 1 || (step != 1 && !stored.IsInteger()))
        {
            return "a Step is at least 1, and only an integer has one";
        }

        return AccessReader.SetterOf(project, version) is null ? "a version needs a setter. Add one, which may be init" : null;
    }

    private static bool HasNextValue(ITypeSymbol type) =>
        type.IsInteger() || type.SpecialType == SpecialType.System_DateTime || type.Is("System.DateTimeOffset") || type.Is("System.Guid");
}
