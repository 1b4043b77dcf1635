namespace MapperGen.Generator.Model;

/// <summary>The class that applies the attributes of a service's interface, around any implementation of it.</summary>
internal sealed record DecoratorModel(
    string FileName,
    string TypeName,
    string Namespace,
    string Name,
    EquatableArray<DecoratedMethod> Methods,
    EquatableArray<ForwardedMember> Members
)
{
    /// <inheritdoc cref="TypeModel.UsesRetired"/>
    public bool UsesRetired { get; init; }

    public string ClassName => $"global::{Namespace}.{Name}";
}

/// <param name="Id">Names it in the log of long transactions.</param>
/// <param name="Header">Its declaration as an explicit implementation, without modifiers.</param>
/// <param name="Interface">The interface that declares it.</param>
/// <param name="Call">Its name and type arguments.</param>
/// <param name="Arguments">Its parameters as arguments.</param>
/// <param name="Returns">What kind of result it has.</param>
/// <param name="Token">Its cancellation token, if it has one.</param>
/// <param name="Scopes">The calls on the context that choose a source.</param>
/// <param name="Transaction">The settings of its transaction; null if it has none.</param>
internal sealed record DecoratedMethod(
    string Id,
    string Header,
    string Interface,
    string Call,
    EquatableArray<string> Arguments,
    Returns Returns,
    string? Token,
    EquatableArray<string> Scopes,
    EquatableArray<Setting>? Transaction
);

internal enum Returns
{
    Nothing,
    Value,
    Reference,
    Task,
    TaskOfValue,
}

/// <summary>A property, an indexer or an event. <paramref name="Access"/> is what follows the service to reach it.</summary>
internal sealed record ForwardedMember(string Header, string Interface, string Access, EquatableArray<string> Accessors, bool IsReference);
