using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MapperGen.Analyzers;

/// <summary>Finds a query for a type that has no generated reader, as in <c>db.Query&lt;T&gt;</c> and a chain's <c>List&lt;T&gt;</c>.</summary>
internal static class Readers
{
    public static void Check(Call call)
    {
        var readsRows =
            call.Method.ContainingType.Name == "MapperContext"
                ? call.Name == "Query"
                : call.Method is { ContainingType.Name: "SelectChain", TypeParameters: [{ Name: "TResult" }] };
        if (
            readsRows
            && call.Method.TypeArguments is [var type]
            && !MayHaveReader(call.Types, type.WithoutNull())
            && !MayBeColumn(call, type)
        )
        {
            var advice =
                type.IsTupleType || type.IsAnonymousType || type.TypeKind == TypeKind.Interface
                    ? "read into a record that is marked [Projection]"
                    : "mark it [Projection], or [TableName] if it has a table";
            call.Reporter.Report(
                Rules.NoReader,
                (call.NameSyntax as GenericNameSyntax)?.TypeArgumentList.Arguments.FirstOrDefault() ?? call.NameSyntax,
                type.Display(),
                advice
            );
        }
    }

    // A chain reads a single value with its column's converter.
    private static bool MayBeColumn(Call call, ITypeSymbol type) =>
        call.EntityType is { } entity
        && call.Entity is { } facts
        && facts.Members.Any(member => call.Types.MemberOf(entity, member)?.Type.WithoutNull().SameAs(type.WithoutNull()) == true);

    // A marked type that could not be mapped has a diagnostic of its own.
    private static bool MayHaveReader(MappedTypes types, ITypeSymbol type) =>
        type.IsUnresolved()
        || IsOpen(type)
        || type.SpecialType == SpecialType.System_Object
        || type.TypeKind == TypeKind.Dynamic
        || types.IsMapped(type)
        || (
            type.Is("System.Collections.Generic.Dictionary")
            && type.EntryTypes() is ({ SpecialType: SpecialType.System_String }, { SpecialType: SpecialType.System_Object })
        )
        || ValueReader.Read(types.Project, type) is not null
        || types.Project.References.Exists(assembly => ValueReader.Read(new Project(types.Project.Compilation, assembly), type) is not null)
        || (
            types.Project.Declares(type)
            && (type.Attribute("MapperGen.ProjectionAttribute") ?? type.Attribute("MapperGen.TableNameAttribute")) is not null
        );

    private static bool IsOpen(ITypeSymbol type) =>
        type.TypeKind == TypeKind.TypeParameter
        || (type is INamedTypeSymbol named && named.AndContainers().Any(level => level.TypeArguments.Any(IsOpen)));
}
