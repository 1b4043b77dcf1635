using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;

namespace MapperGen.Analyzers;

/// <summary>Finds a call for the deleted rows of an entity that keeps none.</summary>
internal static class Restores
{
    public static void Check(Call call)
    {
        var needsFlag = call.Name is "Restore" or "RestoreById" or "OnlyDeleted";
        if (needsFlag && call.Entity is { } entity && entity.With(MemberRoles.DeleteFlag) is null)
        {
            call.Reporter.Report(Rules.NothingToRestore, call.NameSyntax, entity.Name, call.Method.Name);
        }
    }
}
