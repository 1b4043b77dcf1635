using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MapperGen.Generator.Pipeline;

/// <summary>
/// A compilation that is about to be read. Before a first reading, one thread parses mapper files and outlines sources for a good while,
/// so another can have the compiler load references and bind what the reading will ask for.
/// </summary>
internal sealed class HeadStart
{
    private readonly Task _binding;
    private volatile bool _isOver;

    public HeadStart(Compilation compilation, bool isWanted, CancellationToken token)
    {
        Compilation = compilation;
        _binding =
            isWanted && compilation.Options.ConcurrentBuild ? Task.Run(() => Bind(token), CancellationToken.None) : Task.CompletedTask;
    }

    public Compilation Compilation { get; }

    public static Project Open(Compilation compilation)
    {
        // Until the module's attributes are bound, the compiler searches every file for them each time that a signature names one of the project's types.
        compilation.SourceModule.GetAttributes();
        return new Project(compilation);
    }

    /// <summary>Stops the binding, runs the reading itself, and waits for both.</summary>
    public void GiveWayTo(Action reading)
    {
        _isOver = true;
        reading();
        _binding.GetAwaiter().GetResult();
    }

    private void Bind(CancellationToken token)
    {
        Open(Compilation);
        var members =
            from tree in Compilation.SyntaxTrees.TakeWhile(_ => !_isOver && !token.IsCancellationRequested)
            from type in tree.GetRoot()
                .DescendantNodes(node => node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax)
                .OfType<InterfaceDeclarationSyntax>()
            where type.AttributeLists.Count > 0
            let symbol = Compilation.GetSemanticModel(tree).GetDeclaredSymbol(type)
            where symbol?.Attribute("MapperGen.MapperAttribute") is not null
            from member in symbol.GetMembers().OfType<IMethodSymbol>()
            select member;
        foreach (var member in members)
        {
            _ = (member.GetAttributes(), member.Parameters);
        }
    }
}
