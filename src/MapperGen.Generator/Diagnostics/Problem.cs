using System.Globalization;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Diagnostics;

/// <summary>A diagnostic as a value. A real one would keep its syntax tree alive in the compiler's cache.</summary>
internal sealed record Problem(string Id, Position? Position, EquatableArray<string> Arguments)
{
    public Problem(DiagnosticDescriptor rule, Position? position, params string[] arguments)
        : this(rule.Id, position, new EquatableArray<string>(arguments)) { }

    public bool IsError => !IsUnsure && Rules.ById(Id).DefaultSeverity == DiagnosticSeverity.Error;

    /// <summary>Whether it spoils only one statement of a mapper file, so that the project may take it as a warning.</summary>
    public bool CanBeLowered { get; init; }

    /// <summary>Whether the program may be right after all, which makes a warning of a rule that is an error.</summary>
    public bool IsUnsure { get; init; }

    public Fix? Fix { get; init; }

    public string Message =>
        string.Format(CultureInfo.InvariantCulture, Rules.ById(Id).MessageFormat.ToString(CultureInfo.InvariantCulture), [.. Arguments]);

    /// <summary><paramref name="lowers"/> says that the project takes broken statements as warnings.</summary>
    public Diagnostic ToDiagnostic(Compilation compilation, bool lowers, string? helpPage)
    {
        var rule = Rules.ById(Id);
        var isLowered = IsUnsure || (lowers && CanBeLowered && IsError);
        var severity = isLowered ? DiagnosticSeverity.Warning : rule.DefaultSeverity;
        return Diagnostic.Create(
            rule.LinkedTo(helpPage),
            Position?.ToLocation(compilation),
            severity,
            additionalLocations: null,
            Fix?.ToProperties(),
            [.. Arguments]
        );
    }
}
