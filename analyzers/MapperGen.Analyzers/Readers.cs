using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MapperGen.Analyzers;

/// <summary>
/// Finds a query for a type that has no generated reader, as in <c>db.Query&lt;T&gt;</c> and a chain's <c>List&lt;T&gt;</c>.
/// </summary>
internal static class Readers
{
    public static void Check(Call call)
    {
        var readsRows =
            call.Method.ContainingType.Name == "MapperContext"
                ? call.Name == "Query"
                : call.Method is { ContainingType.Name: "SelectChain", TypeParameters: [{ Name: "TResult" }] };
        if (!readsRows || call.Method.TypeArguments is not [var type])
        {
            return;
        }

        if (MayHaveReader(call.Types, type.WithoutNull()) || MayBeColumn(call, type))
        {
            return;
        }

        var cannotBeMarked = type.IsTupleType || type.IsAnonymousType || type.TypeKind == TypeKind.Interface;
        var advice = cannotBeMarked
            ? "read into a record that is marked [Projection]"
            : "mark it [Projection], or [TableName] if it has a table";
        var syntax = (call.NameSyntax as GenericNameSyntax)?.TypeArgumentList.Arguments.FirstOrDefault() ?? call.NameSyntax;
        call.Reporter.Report(Rules.NoReader, syntax, type.Display(), advice);
    }

    // A chain reads a single value with its column's converter.
    private static bool MayBeColumn(Call call, ITypeSymbol type) =>
        call.EntityType is { } entity
        && call.Entity is { } facts
        && facts.Members.Any(member => call.Types.MemberOf(entity, member)?.Type.WithoutNull().SameAs(type.WithoutNull()) == true);

    private static bool MayHaveReader(MappedTypes types, ITypeSymbol type)
    {
        if (type.IsUnresolved() || IsOpen(type) || IsUntyped(type) || types.IsMapped(type))
        {
            return true;
        }

        // A single value's codec can come from the converters of any project.
        var project = types.Project;
        var projects = project.References.Select(assembly => new Project(project.Compilation, assembly)).Prepend(project);
        if (projects.Any(candidate => ValueReader.Read(candidate, type) is not null))
        {
            return true;
        }

        // A marked type that could not be mapped has a diagnostic of its own.
        var mark = type.Attribute("MapperGen.ProjectionAttribute") ?? type.Attribute("MapperGen.TableNameAttribute");
        return mark is not null && project.Declares(type);
    }

    private static bool IsUntyped(ITypeSymbol type)
    {
        var isRowDictionary =
            type.Is("System.Collections.Generic.Dictionary")
            && type.EntryTypes() is ({ SpecialType: SpecialType.System_String }, { SpecialType: SpecialType.System_Object });
        return isRowDictionary || type.SpecialType == SpecialType.System_Object || type.TypeKind == TypeKind.Dynamic;
    }

    private static bool IsOpen(ITypeSymbol type) =>
        type.TypeKind == TypeKind.TypeParameter
        || (type is INamedTypeSymbol named && named.AndContainers().Any(level => level.TypeArguments.Any(IsOpen)));
}
