using MapperGen.Infrastructure;

namespace MapperGen.Metadata;

/// <summary>Lets an enum that all entities store in one way be bound that way also where no column is at hand.</summary>
internal static class SharedCodecs
{
    /// <summary>Notes the codec that one member has asked for. Comparing it with all others creates every map, and so is put off.</summary>
    public static void Propose(Codec codec) => Codecs.Propose(codec.ModelType, new Lazy<Codec?>(() => IsShared(codec) ? codec : null));

    private static bool IsShared(Codec codec) =>
        MapRegistry
            .Entities()
            .SelectMany(entity => entity.Columns)
            .Where(column => column.IsStored && column.Codec.ModelType == codec.ModelType)
            .All(column => column.Codec.EncodesLike(codec));
}
