using MapperGen.Cli.Databases;
using MapperGen.Generator.Analysis.Variants;
using MapperGen.Generator.Model;
using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.Cli.Checking;

/// <summary>One statement for the database to prepare. <paramref name="Start"/> is where its text starts in its variant's.</summary>
internal sealed record TrialCommand(string Verb, string Sql, int Start, List<BoundValue> Values)
{
    /// <summary>A <c>${...}</c> that may bring tables or clauses, without which the statement need not be valid.</summary>
    public string? Gap { get; init; }

    /// <summary>Whether the caller chooses some of its columns.</summary>
    public bool HasOpenColumns { get; init; }
}

/// <summary>A variant in a database's dialect, with a stand-in for each placeholder. No offset moves, so an error can be traced back.</summary>
internal sealed class Trial
{
    /// <summary>The characters that the lexer takes as one parameter. The rest of <see cref="Mark"/> is spaces.</summary>
    private const int MarkLength = 2;

    /// <summary>Holds the place of a stand-in that can be chosen only after the parse, and has room for the longest one.</summary>
    private static readonly string Mark = $"{SqlLexer.ParameterMark}?".PadRight("(SELECT NULL) ".Length);

    private readonly Provider _provider;
    private readonly SqlScript _script;

    private Trial(SqlVariant variant, Provider provider)
    {
        Variant = variant;
        _provider = provider;
        _script = SqlScript.Parse(variant.Text, provider.Syntax);
        IEnumerable<SqlNode> units = provider.PreparesScripts ? [_script] : _script.Statements;
        Commands = [.. units.Where(unit => unit.Start < unit.End).Select(ToCommand)];
    }

    public SqlVariant Variant { get; }

    public SqlTokens Tokens => _script.Tokens;

    public List<TrialCommand> Commands { get; }

    public static IEnumerable<Trial> Of(SqlStatement statement, Provider provider) =>
        SqlVariants.Of(statement, provider.DatabaseId, part => Spell(part, provider)).Select(variant => new Trial(variant, provider));

    /// <summary>
    /// The offset of a name such as <c>u.email</c> in a command. For a column of the result, <paramref name="takesAliases"/>, it is the
    /// first mention. Otherwise aliases are passed over, and a mention with that very qualifier is preferred.
    /// </summary>
    public int? Find(TrialCommand command, string name, bool takesAliases)
    {
        var parts = name.Split('.');
        var qualifier = parts is [.., var table, _] ? table : null;
        bool HasSameQualifier(int index) =>
            string.Equals(Tokens[index - 1].Is(".") ? Tokens[index - 2].Name : null, qualifier, StringComparison.OrdinalIgnoreCase);

        var aliases = _script.All<SelectItemNode>().Select(item => item.Alias).ToHashSet();
        var places = Enumerable
            .Range(0, Tokens.Count)
            .Where(index => Tokens[index].Start >= command.Start && Tokens[index].Start < command.Start + command.Sql.Length)
            .Where(index => Tokens.Mentions(parts[^1], index, index + 1));
        if (!takesAliases)
        {
            places = places.Where(index => !aliases.Contains(index)).OrderByDescending(HasSameQualifier);
        }

        return places.Select(index => (int?)Tokens[index].Start).FirstOrDefault();
    }

    /// <summary>A placeholder's text before the parse. Null leaves it as written.</summary>
    private static string? Spell(SqlPart part, Provider provider) =>
        part switch
        {
            EntityPart entity => entity.ToTrialSql(provider.Quote(entity.Entity.Schema, entity.Entity.Table), provider.Quote),
            SegmentPart { Kind: SegmentKind.SqlSet, Entity: { } entity } when entity.Members.FirstOrDefault(IsAssignable) is { } member =>
                $"{provider.Quote(member.Column)} = NULL",
            SegmentPart { Kind: SegmentKind.CustomSqlSegment or SegmentKind.SqlFirst or SegmentKind.SqlComment } => " ",
            SplicedPart { Kind: SpliceKind.Number } => "1",
            CallStartPart call when provider.PreparesScripts => $"EXEC {call.Procedure} ",
            CallEndPart when provider.PreparesScripts => " ",
            CallStartPart or CallEndPart => null,
            ListPart => $"({Mark})",
            _ => Mark,
        };

    private static bool IsAssignable(MemberFacts member) => !member.Is(MemberRoles.Key | MemberRoles.Computed | MemberRoles.NotStored);

    /// <summary>The statement's text, with a stand-in written over each <see cref="Mark"/>.</summary>
    private TrialCommand ToCommand(SqlNode statement)
    {
        var first = statement.Start;
        var end = statement.End;
        var start = Tokens[first].Start;
        var text = Variant.Text[start..Tokens[end].Start].ToCharArray();
        var command = new TrialCommand(Tokens[first].Text.ToUpperInvariant(), "", start, []);
        foreach (var index in Enumerable.Range(first, end - first).Where(index => Tokens[index].Kind == SqlTokenKind.Parameter))
        {
            var stretch = Variant.StretchAt(Tokens[index].Start)!;
            var standIn = stretch.Placeholder switch
            {
                BoundPart bound => Bind(command.Values, new(StoredTypes.Of(bound.Value), IsLoose(index))),
                ListPart => Bind(command.Values, new(Type: null, IsLoose: false)),
                SegmentPart { Kind: SegmentKind.SqlSegment } => Tokens[index - 1].IsAny("WHERE", "AND", "ON") ? "1 = 1" : "",
                var other => StandInForText(ref command, other, stretch.Written.Value, statement, index),
            };
            standIn.PadRight(MarkLength).CopyTo(text.AsSpan(Tokens[index].Start - start));
        }

        // A mark that is left lies in what this dialect takes for a comment.
        return command with
        {
            Sql = new string(text).Replace(SqlLexer.ParameterMark, ' '),
        };
    }

    /// <summary>Whether the value has no column beside it to take a type from.</summary>
    private bool IsLoose(int index) => ValueRoles.Of(_script.ParameterAt(Tokens[index].Start), Tokens) == ValueRole.Loose;

    private string Bind(List<BoundValue> values, BoundValue value)
    {
        values.Add(value);
        return _provider.Placeholder(values.Count, value);
    }

    /// <summary>
    /// Stands in for text that only the caller knows: a term where one must stand, and else nothing. Outside an <c>ORDER BY</c> such
    /// text limits what can be checked, which is noted in <paramref name="command"/>.
    /// </summary>
    private string StandInForText(ref TrialCommand command, SqlPart? part, string written, SqlNode statement, int index)
    {
        var isInOrder = statement.All<ClauseNode>().Exists(clause => clause.Kind == ClauseKind.OrderBy && IsInOrAfter(clause, index));
        if (!isInOrder)
        {
            command = command with { HasOpenColumns = true };
            var bringsOnlyColumns = part is SegmentPart { Kind: SegmentKind.SqlSelect };
            if (!bringsOnlyColumns && command.Gap is null)
            {
                command = command with { Gap = written };
            }
        }

        var before = Tokens[index - 1];
        var needsTerm = before.IsComparison || before.IsAny("SELECT", "DISTINCT", "WHERE", "AND", "OR", "ON", "BY", ",", "(");
        if (!needsTerm)
        {
            return "";
        }

        return isInOrder ? "(SELECT NULL)" : "NULL" + OperatorBefore(index + 1);
    }

    // To the parser the mark is a value, so one that stands for a direction falls outside the clause.
    private bool IsInOrAfter(ClauseNode clause, int index)
    {
        var depth = Tokens[clause.Start].Depth;
        if (index <= clause.Start || Tokens[index].Depth != depth)
        {
            return false;
        }

        var hasLeftItsBrackets = Tokens.Any(clause.Start, index, between => Tokens[between].Depth < depth);
        return !hasLeftItsBrackets;
    }

    // Before a value, the text also holds an operator, as in MyBatis Generator's "${criterion.condition} #{criterion.value}".
    private string OperatorBefore(int index)
    {
        if (IsBound(index))
        {
            return " =";
        }

        return Tokens[index].Is("(") && Tokens[index + 1].Kind == SqlTokenKind.Parameter ? " IN" : "";
    }

    private bool IsBound(int index) =>
        Tokens[index].Kind == SqlTokenKind.Parameter && Variant.StretchAt(Tokens[index].Start)?.Placeholder is BoundPart;
}
