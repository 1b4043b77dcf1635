using MapperGen.Generator.Analysis.Binding;
using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Analysis.Checks;

/// <summary>
/// Looks in a statement's other variants for what a name in a branch needs. Tests that look independent may not be:
/// the name's branch may run only together with another choice of tables or aliases.
/// </summary>
internal sealed class OtherBranches(List<SourceColumns> variants)
{
    /// <summary>Whether the place is in a branch, and a block of another variant <paramref name="explains"/> it.</summary>
    public bool Explain(SqlOutline outline, int place, Func<SourceColumns, Block, bool> explains) =>
        outline.IsConditional(place)
        && variants.Exists(other => other.Outline != outline && other.Outline.Blocks.Exists(block => explains(other, block)));

    /// <summary>Whether another branch has a table that goes by the name at the place.</summary>
    public bool MayDeclareTable(SqlOutline outline, int place) =>
        Explain(outline, place, (other, block) => OptionalSources(other, block).Any(source => source.Answers(outline.Tokens[place].Name)));

    /// <summary>Whether another branch has a further table with the column.</summary>
    public bool MayBringColumn(SqlOutline outline, int place, List<Source> ownSources)
    {
        bool HasIt(SourceColumns other, Source source) =>
            !ownSources.Exists(own => own.Name == source.Name) && other.MayHave(source, outline.Tokens[place]);

        return Explain(outline, place, (other, block) => OptionalSources(other, block).Any(source => HasIt(other, source)));
    }

    /// <summary>Whether another branch, and none of this variant's, selects something under the name.</summary>
    public bool MayDeclareAlias(SqlOutline outline, int place)
    {
        var name = outline.Tokens[place];
        return Explain(outline, place, (other, block) => HasOptionalAlias(other.Outline, block, name))
            && !outline.Blocks.Exists(block => HasOptionalAlias(outline, block, name));
    }

    private static IEnumerable<Source> OptionalSources(SourceColumns variant, Block block) =>
        block.Sources.Where(source => variant.Outline.IsConditional(source.Start));

    private static bool HasOptionalAlias(SqlOutline outline, Block block, SqlToken name) =>
        block.Outputs.Exists(output =>
            output.Form == OutputForm.Aliased
            && outline.IsConditional(output.NamePlace)
            && string.Equals(outline.NameOf(output), name.Name, StringComparison.OrdinalIgnoreCase)
        );
}
