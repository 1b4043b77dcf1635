using MapperGen.Core;
using MapperGen.Infrastructure;

namespace MapperGen.Querying;

/// <summary>Table names that are chosen at run time: by a scope, or else by the context's function for the entity.</summary>
internal sealed class TableNames(Dictionary<Type, Func<string, string>> choosers)
{
    private readonly Ambient<Choice> _chosen = new();

    public IDisposable Use(Type entity, string name) => _chosen.Use(new Choice(entity, SqlName.RequireSimple(name), _chosen.Value));

    public bool IsMappedName(RowMap map) => _chosen.Value is null && (choosers.Count == 0 || !choosers.ContainsKey(map.RowType));

    public string Of(RowMap map)
    {
        for (var choice = _chosen.Value; choice is not null; choice = choice.Outer)
        {
            if (choice.Entity == map.RowType)
            {
                return choice.Name;
            }
        }

        return choosers.Count > 0 && choosers.TryGetValue(map.RowType, out var choose)
            ? SqlName.RequireSimple(choose(map.Table!.Name))
            : map.Table!.Name;
    }

    private sealed record Choice(Type Entity, string Name, Choice? Outer);
}
