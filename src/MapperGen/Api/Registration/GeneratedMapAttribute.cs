using System.ComponentModel;

namespace MapperGen.Infrastructure;

/// <summary>Tells the generator, in projects that reference this one, that a type's map is here already.</summary>
/// <param name="type">The mapped type.</param>
/// <param name="map">Its map.</param>
[AttributeUsage(AttributeTargets.Assembly, AllowMultiple = true)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class GeneratedMapAttribute(Type type, Type map) : Attribute
{
    /// <summary>The mapped type.</summary>
    public Type Type => type;

    /// <summary>Its map.</summary>
    public Type Map => map;

    /// <summary>Whether this project also gives the type its lambda columns.</summary>
    public bool HasColumns { get; set; }
}
