using MapperGen.Generator.Model;
using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Analysis.Binding;

// Places are indexes into the tokens of the outline.

/// <summary>One <c>SELECT</c>, <c>INSERT</c>, <c>UPDATE</c> or <c>DELETE</c>, or a <c>WITH</c> around one: the tables that it sees, and the names that it uses.</summary>
internal sealed class Block(BlockKind kind, SqlNode node, Block? outer)
{
    public BlockKind Kind => kind;

    public SqlNode Node => node;

    /// <summary>The place of its verb.</summary>
    public int Start => node is WriteNode write ? write.Verb : node.Start;

    /// <summary>This block and those whose tables it sees, from the inside out.</summary>
    public IEnumerable<Block> AndOuter
    {
        get
        {
            for (var next = this; next is not null; next = next.Outer)
            {
                yield return next;
            }
        }
    }

    public Block? Outer => outer;

    /// <summary>In a <c>UNION</c>, the first block, which names the columns.</summary>
    public Block? Leader { get; set; }

    public List<Source> CommonTables { get; } = [];

    public List<Source> Sources { get; } = [];

    public List<Output> Outputs { get; } = [];

    public List<NameUse> Uses { get; } = [];

    /// <summary>The places of its own <c>${...}</c>, outside what it selects, sets and sorts by.</summary>
    public List<int> Splices { get; } = [];

    /// <summary>Whether it may have tables that the outline does not show.</summary>
    public bool IsOpen { get; set; }

    /// <summary>Whether a join or a limit keeps it from some rows.</summary>
    public bool IsNarrowed { get; set; }

    public ConditionNode? Where { get; set; }

    public List<ConditionClause> Conditions { get; } = [];

    /// <summary>The table that a qualifier means here; null if there is none.</summary>
    public Source? Find(string label) => AndOuter.SelectMany(block => block.Sources).FirstOrDefault(source => source.Answers(label));
}

internal enum BlockKind
{
    With,

    /// <summary>A block of procedural code around a statement.</summary>
    Variables,
    Select,
    Insert,
    Update,
    Delete,
    Merge,
}

/// <summary>Something that rows come from. With no table, entity or query, nothing is known of its columns.</summary>
internal sealed class Source(SqlNode node)
{
    public SqlNode Node => node;

    /// <summary>Where it begins, after any word such as <c>ONLY</c>.</summary>
    public int Start => node is TableNode table ? table.Name.Start : node.Start;

    /// <summary>The place of a table's own name.</summary>
    public int? Table { get; set; }

    public string? Schema { get; set; }

    /// <summary><c>${entity.table}</c> or <c>${entity.live}</c></summary>
    public EntityPart? Entity { get; set; }

    public Block? Query { get; set; }

    /// <summary>The common table that it names.</summary>
    public Source? Definition { get; set; }

    /// <summary>The names that a list after its alias gives to its columns.</summary>
    public List<string> Renamed { get; } = [];

    public string? Name { get; set; }

    public string? Alias { get; set; }

    public bool IsTable => Table is not null || Entity is not null;

    public bool Answers(string label) => string.Equals(Alias ?? Name, label, StringComparison.OrdinalIgnoreCase);
}

/// <summary>An item of a select list.</summary>
internal sealed record Output(OutputForm Form, SqlNode Node)
{
    public int Start => Node.Start;

    public int End => Node.End;

    /// <summary>The place of its name, or else of its last token.</summary>
    public int NamePlace => (Node as SelectItemNode)?.NameToken ?? End - 1;
}

internal enum OutputForm
{
    Column,
    Aliased,

    /// <summary>The database names it, perhaps after a word in it.</summary>
    Unnamed,

    /// <summary><c>*</c> or <c>t.*</c></summary>
    Star,

    /// <summary>It may be any number of columns, of any names.</summary>
    Unknown,
}

/// <summary>A name where a column would stand. Unless it <paramref name="IsSure"/>, it may be a keyword.</summary>
internal sealed record NameUse(int Place, int? Qualifier, Clause Clause, bool IsSure)
{
    /// <summary>The one table that it can belong to, as in an insert's list.</summary>
    public Source? Owner { get; init; }

    /// <summary>In a join's <c>USING</c>, the tables before the join, of which one must have it too.</summary>
    public List<Source>? Partners { get; init; }
}

internal enum Clause
{
    Output,
    Condition,
    Other,
}
