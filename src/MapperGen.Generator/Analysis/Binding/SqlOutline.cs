using MapperGen.Generator.Analysis.Variants;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Analysis.Binding;

/// <summary>
/// What the names in a variant's syntax tree mean: its tables and columns, block by block. What the parser did not understand
/// is marked as open or unknown, so that no check draws a conclusion from it.
/// </summary>
internal sealed class SqlOutline
{
    public SqlOutline(SqlVariant variant, SqlScript script)
    {
        Variant = variant;
        Script = script;
        var isWhole = Tokens[Tokens.Count - 1].Kind != SqlTokenKind.Unclosed && Tokens.UnpairedBracket() is null;
        var canBeBound = isWhole && !script.Problems.Any(problem => problem.IsTooDeep);
        Statements = canBeBound ? [.. script.Statements.Select(statement => new StatementBinder(this).Bind(statement, outer: null))] : [];
    }

    public SqlVariant Variant { get; }

    public SqlScript Script { get; }

    public SqlTokens Tokens => Script.Tokens;

    /// <summary>The main block of each statement; null for one that is no query or write.</summary>
    public List<Block?> Statements { get; }

    public List<Block> Blocks { get; } = [];

    public SqlPart? PartAt(int place) =>
        Tokens[place].Kind == SqlTokenKind.Placeholder ? Variant.StretchAt(Tokens[place].Start)?.Placeholder : null;

    public bool IsSplice(int place) => Tokens[place].IsSplice;

    /// <summary>Whether the token may stand for any SQL at all.</summary>
    public bool IsRaw(int place) =>
        IsSplice(place) && PartAt(place) is not (SegmentPart or EntityPart or SplicedPart { Kind: SpliceKind.Number or SpliceKind.Orders });

    /// <summary>Whether no space lies between the token and the one before it.</summary>
    private bool Touches(int place) => place > 0 && place < Tokens.Count && Tokens[place - 1].End == Tokens[place].Start;

    /// <summary>Whether the token is only a part of a name, as in <c>orders_${year}</c>.</summary>
    public bool IsGlued(int place) =>
        (Touches(place) && IsSplice(place - 1)) || (Touches(place + 1) && IsSplice(place + 1)) || Tokens[place].Text.Contains("${");

    public bool IsConditional(int place) => Variant.StretchAt(Tokens[place].Start)?.IsConditional == true;

    public Position? Locate(int place) => Variant.Locate(Tokens[place].Start, Tokens[place].End - Tokens[place].Start);

    /// <summary>Where a name was written, without its quotes.</summary>
    public Position? LocateName(int place) =>
        Variant.Locate(Tokens[place].Start + (Tokens[place].Kind == SqlTokenKind.Word ? 0 : 1), Tokens[place].Name.Length);

    public string NameOf(Output output) => Tokens[output.NamePlace].Name;

    /// <summary>Whether the item, unless it is a star, may give a column whose name passes the test.</summary>
    public bool MayBeNamed(Output output, Func<string, bool> test) =>
        output.Form switch
        {
            OutputForm.Column or OutputForm.Aliased => test(NameOf(output)),
            OutputForm.Unnamed => Tokens.Any(output.Start, output.End, place => test(Tokens[place].Name)) || MayImply(output, test),
            _ => output.Form == OutputForm.Unknown,
        };

    /// <summary>Whether the database may give the item a name that passes the test and is none of its words.</summary>
    public static bool MayImply(Output output, Func<string, bool> test) =>
        output.Form == OutputForm.Unnamed
        && output
            .Node.All<ExpressionNode>()
            .Exists(node => node is CallNode or CastNode or BracketsNode or ConstructNode or LiteralNode { Kind: LiteralKind.Typed })
        && Keywords.ImpliedNames.Any(test);

    public Block Add(BlockKind kind, SqlNode node, Block? outer)
    {
        var block = new Block(kind, node, outer);
        Blocks.Add(block);
        return block;
    }
}
