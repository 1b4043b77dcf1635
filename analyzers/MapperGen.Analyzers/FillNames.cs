using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using MapperGen.Sql.Syntax;
using Microsoft.CodeAnalysis;

namespace MapperGen.Analyzers;

/// <summary>Finds a name in <c>FillContext.Set</c> that no entity fills.</summary>
internal static class FillNames
{
    public static void Check(Call call)
    {
        var argument = call.Method.ContainingType.Name == "FillContext" ? call.Argument("member") : null;
        if (argument.Text() is not { } name)
        {
            return;
        }

        var filled = call.Types.All.SelectMany(type => type.Members).Where(member => member.Is(MemberRoles.Filled)).ToList();
        if (filled.Exists(member => NameComparer.Instance.Equals(member.Name, name) || NameComparer.Instance.Equals(member.Column, name)))
        {
            return;
        }

        // A library's handler may be for entities that only its users declare, or for a base class that only they map.
        var project = call.Types.Project;
        var declared = project
            .Compilation.GetSymbolsWithName(_ => true, SymbolFilter.Type)
            .OfType<ITypeSymbol>()
            .SelectMany(project.MembersOf)
            .Where(member => member.Fill is not null);
        var names = filled.Select(member => member.Name).Concat(declared.Select(member => member.Name)).Distinct().ToList();
        var isLibrary = project.Compilation.Options.OutputKind == OutputKind.DynamicallyLinkedLibrary;
        if (names.Contains(name, NameComparer.Instance) || (isLibrary && names.Count == 0))
        {
            return;
        }

        var advice = "mark one [TableField(Fill = ...)], or remove the call";
        call.Reporter.Misspelt(Rules.UnknownFill, argument!.Syntax, name, names, advice, name);
    }
}
