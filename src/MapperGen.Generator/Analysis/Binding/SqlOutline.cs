using MapperGen.Generator.Analysis.Variants;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Analysis.Binding;

/// <summary>
/// The tables and columns that a variant names, block by block. It follows what the SQL of all databases has in common, and never refuses
/// a text: what it does not understand, it marks as open or unknown, so that no check draws a conclusion from it.
/// </summary>
internal sealed class SqlOutline
{
    private const int MostDepth = 64;

    public SqlOutline(SqlVariant variant, SqlTokens tokens)
    {
        (Variant, Tokens) = (variant, tokens);
        var last = tokens[tokens.Count - 1];
        var isWhole =
            last.Kind != SqlTokenKind.Unclosed
            && last.Depth == 0
            && !last.IsAny("(", "[")
            && !tokens.Any(0, tokens.Count, index => tokens[index].Depth is < 0 or > MostDepth);
        Statements = isWhole
            ? tokens.Split(0, tokens.Count, ";").ConvertAll(range => new StatementParser(this).Read(range.Start, range.End, outer: null))
            : [];
    }

    public SqlVariant Variant { get; }

    public SqlTokens Tokens { get; }

    /// <summary>The main block of each statement; null for one that is no query or write.</summary>
    public List<Block?> Statements { get; }

    public List<Block> Blocks { get; } = [];

    public SqlPart? PartAt(int place) =>
        Tokens[place].Kind == SqlTokenKind.Placeholder ? Variant.StretchAt(Tokens[place].Start)?.Placeholder : null;

    public bool IsSplice(int place) => Tokens[place] is { Kind: SqlTokenKind.Placeholder } token && token.Source[token.Start] == '$';

    /// <summary>Whether the token may stand for any SQL at all.</summary>
    public bool IsRaw(int place) =>
        IsSplice(place) && PartAt(place) is not (SegmentPart or EntityPart or SplicedPart { Kind: SpliceKind.Number or SpliceKind.Orders });

    /// <summary>Whether no space lies between the token and the one before it.</summary>
    public bool Touches(int place) => place > 0 && place < Tokens.Count && Tokens[place - 1].End == Tokens[place].Start;

    /// <summary>Whether the token is only a part of a name, as in <c>orders_${year}</c>.</summary>
    public bool IsGlued(int place) =>
        (Touches(place) && IsSplice(place - 1)) || (Touches(place + 1) && IsSplice(place + 1)) || Tokens[place].Text.Contains("${");

    public bool IsConditional(int place) => Variant.StretchAt(Tokens[place].Start)?.IsConditional == true;

    /// <summary>The first place in the range that passes the test and is in no more brackets than <paramref name="start"/>; or <paramref name="end"/>.</summary>
    public int Find(int start, int end, Func<int, bool> test)
    {
        var depth = Tokens[start].Depth;
        return Tokens.Find(start, end, place => Tokens[place].Depth == depth && !Tokens[place - 1].Is(".") && test(place));
    }

    public Position? Locate(int place) => Variant.Locate(Tokens[place].Start, Tokens[place].End - Tokens[place].Start);

    /// <summary>Where a name was written, without its quotes.</summary>
    public Position? LocateName(int place) =>
        Variant.Locate(Tokens[place].Start + (Tokens[place].Kind == SqlTokenKind.Word ? 0 : 1), Tokens[place].Name.Length);

    public string NameOf(Output output) => Tokens[output.End - 1].Name;

    /// <summary>Whether the item, unless it is a star, may give a column whose name passes the test.</summary>
    public bool MayBeNamed(Output output, Func<string, bool> test) =>
        output.Form switch
        {
            OutputForm.Column or OutputForm.Aliased => test(NameOf(output)),
            OutputForm.Unnamed => Tokens.Any(output.Start, output.End, place => test(Tokens[place].Name)) || MayImply(output, test),
            _ => output.Form == OutputForm.Unknown,
        };

    /// <summary>Whether the database may give the item a name that passes the test and is none of its words.</summary>
    public bool MayImply(Output output, Func<string, bool> test) =>
        output.Form == OutputForm.Unnamed
        && Tokens.Any(output.Start, output.End, place => Tokens[place].IsAny("(", "::", "AT"))
        && Keywords.ImpliedNames.Any(test);

    public Block Add(BlockKind kind, int start, Block? outer)
    {
        Blocks.Add(new Block(kind, start, outer));
        return Blocks[Blocks.Count - 1];
    }
}
