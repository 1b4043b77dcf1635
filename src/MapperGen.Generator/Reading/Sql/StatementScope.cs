using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using MapperGen.Generator.Variants;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace MapperGen.Generator.Reading;

/// <summary>What the readers of one statement share: its arguments, its variables' names, and what they learn of it on the way.</summary>
internal sealed class StatementScope
{
    private readonly HashSet<string> _takenNames;
    private readonly SyntaxNode? _attribute;
    private XmlText _expression = new("", default);

    /// <summary>A statement from a mapper file has no <paramref name="attribute"/>.</summary>
    public StatementScope(MapperScope mapper, string name, List<Argument> arguments, IEnumerable<string> parameterNames, AttributeData? attribute)
    {
        (Mapper, Name, _takenNames, _attribute) = (mapper, name, [.. parameterNames], attribute?.ApplicationSyntaxReference?.GetSyntax());
        Locals = new Locals(NewName("sql"), NewName("other"), NewName("value"), NewName("result"));
        Members = new MemberBinder(mapper);
        Arguments = new Arguments(arguments, Members, isLenient: attribute is null);
        Binder = new ExpressionBinder(Arguments, Members, Locals.Sql, offset => Report(Rules.BlankComparison, _expression, offset, _expression.Value));
    }

    public MapperScope Mapper { get; }

    public string Name { get; }

    public Locals Locals { get; }

    public MemberBinder Members { get; }

    public Arguments Arguments { get; }

    public ExpressionBinder Binder { get; }

    /// <summary>The declarations of variables that are bound inside a block and seen after it.</summary>
    public List<SqlPart> Declarations { get; } = [];

    public List<Target> Outputs { get; } = [];

    /// <summary>The wrappers that the statement names, and whether it takes the conditions of each.</summary>
    public Dictionary<Argument, bool> Wrappers { get; } = [];

    /// <summary>The entities whose filters the statement applies.</summary>
    public List<ITypeSymbol> Filtered { get; } = [];

    /// <summary>The quoted names with a dot in them, which may be aliases for nested members.</summary>
    public List<string> DottedNames { get; } = [];

    /// <summary>The first word of the SQL, in lower case.</summary>
    public string? Verb { get; set; }

    /// <summary>Whether the SQL asks for rows, even if it writes.</summary>
    public bool HasReturning { get; set; }

    /// <summary>The attribute's SQL that is being read; null in a mapper file.</summary>
    public SqlLiteral? Literal { get; set; }

    /// <summary>The statement, or a part of it that is sent by itself, for the checks.</summary>
    public SqlStatement ToCheck(EquatableArray<SqlPart> sql, IMethodSymbol? method, XmlTag tag) =>
        new(Mapper.Mapper.Name, Name, sql, tag.Spot.Path.Length > 0 ? Position.Of(tag.Spot, tag.Name.Length) : Position.Of(method!) ?? Position.Of(Mapper.Mapper))
        {
            Literal = Literal,
            Source = SourceReader.NameFor(Mapper, method),
            Entity = Mapper.Entity is null ? null : Mapper.Project.FactsOf(Mapper.Entity),
        };

    public string NewName(string wanted) => CSharp.Name(CSharp.Unique(Names.Identifier(wanted), _takenNames));

    /// <summary>Reports a problem at <paramref name="offset"/> in a text.</summary>
    public void Report(DiagnosticDescriptor rule, XmlText text, int offset, params string[] arguments) =>
        Report(rule, text.Spot.After(text.Value.Substring(0, Math.Min(offset, text.Value.Length))), arguments);

    /// <summary>In an attribute, the problem is placed on the first of its arguments that the attribute's text holds.</summary>
    public void Report(DiagnosticDescriptor rule, Spot spot, params string[] arguments)
    {
        var quoted = arguments.FirstOrDefault(argument => argument is ['#' or '$' or '@', _, ..]) ?? "\0";
        Mapper.Report(
            rule,
            spot.Path.Length > 0 ? Position.Of(spot) : _attribute is null ? null : new Position(
                _attribute.SyntaxTree.FilePath,
                _attribute.ToString().IndexOf(quoted, StringComparison.Ordinal) is >= 0 and var at ? new TextSpan(_attribute.SpanStart + at, quoted.Length) : _attribute.Span),
            arguments);
    }

    /// <summary>Compiles an expression. Null, after a report, if it has a mistake; <paramref name="shown"/> is how the report quotes it.</summary>
    public T? Compile<T>(XmlText expression, string shown, Func<string, T> bind)
        where T : class
    {
        try
        {
            _expression = expression;
            return bind(expression.Value);
        }
        catch (ExpressionException error)
        {
            Report(error.IsUnknownName || expression.Value.Trim().Length == 0 ? Rules.UnknownName : Rules.BadExpression, expression, error.Offset, shown, expression.Value.Trim().Length == 0 ? Arguments.Choices : error.Message);
            return null;
        }
    }

    /// <summary>Where a value from the database can be stored: in a property, in a dictionary's entry or in an out parameter.</summary>
    public Target? TargetOf(Value place, Spot spot, string shown, string? column = null)
    {
        var value = place.Type is null ? null : place.IsUntyped ? RowSource.AnyValue : Mapper.ValueOf(place) is { } codec ? new RowSource(place.Type.NullableCode(), Value: codec) : null;
        if (value is not null && place.Source is var (member, owner) && owner.Type!.IsReferenceType && AccessReader.SetterOf(Mapper.Project, member) is { } setter)
        {
            var own = value.Value is null ? value : new RowSource(member.Type.NullableCode(), Value: ValueReader.Describe(member.Type, value.Value.Codec));
            return new Target(owner.Code.Replace("?.", "."), member.Name, setter, own, column);
        }

        if (value is not null && place.Source is null && Arguments.All.Exists(argument => argument.Code == place.Code && argument.IsByReference))
        {
            return new Target(null, place.Code, null, value, column);
        }

        if (value is not null && Arguments.Lone is { } lone && lone.Type.IsWritableDictionary() && place.Code == Members.Entry(Arguments.Use(lone), place.Name).Code)
        {
            var entry = lone.Type.EntryTypes()!.Value.Value;
            return new Target(null, $"{lone.Code}[{CSharp.Text(place.Name)}]", null, value.Value is null ? value : new RowSource(entry.NullableCode(), Value: ValueReader.Describe(entry, value.Value.Codec)), column);
        }

        Report(Rules.Unbindable, spot, shown, "nothing can be stored in it. Name an object's property that has a setter, or an out parameter");
        return null;
    }
}
