using MapperGen.Generator.Analysis.Variants;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>What the readers of one statement share: its arguments, its variables' names, and what they learn of it on the way.</summary>
internal sealed class StatementScope
{
    private readonly HashSet<string> _takenNames;
    private readonly SyntaxNode? _attribute;
    private XmlText _expression = new("", default);

    /// <summary>A statement from a mapper file has no <paramref name="attribute"/>.</summary>
    public StatementScope(
        MapperScope mapper,
        string name,
        List<Argument> arguments,
        IEnumerable<string> parameterNames,
        AttributeData? attribute
    )
    {
        Mapper = mapper;
        Name = name;
        _takenNames = [.. parameterNames];
        _attribute = attribute?.ApplicationSyntaxReference?.GetSyntax();
        Locals = new Locals(NewName("sql"), NewName("other"), NewName("value"), NewName("result"));
        Members = new MemberBinder(mapper);
        Arguments = new Arguments(arguments, Members, isLenient: attribute is null);
        Binder = new ExpressionBinder(Arguments, Members, Locals.Sql, offset =>
            mapper.Report(Rules.BlankComparison, Locate(_expression, offset, 2), _expression.Value)
        );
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

    /// <summary>The entities of its segments and its <c>${entity...}</c> placeholders.</summary>
    public List<RowFacts> NamedEntities { get; } = [];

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
        new(
            Mapper.Mapper.Name,
            Name,
            sql,
            tag.Spot.Path.Length > 0 ? Position.Of(tag.Spot, tag.Name.Length) : Position.Of(method!) ?? Position.Of(Mapper.Mapper)
        )
        {
            Literal = Literal,
            NamedEntities = NamedEntities.Distinct().ToEquatable(),
            Source = SourceReader.NameOf(method) ?? Mapper.SourceName,
            Entity = Mapper.Entity is null ? null : Mapper.Project.FactsOf(Mapper.Entity),
        };

    public string NewName(string wanted) => CSharp.Name(CSharp.Unique(Names.Identifier(wanted), _takenNames));

    /// <summary>Where the author wrote these characters of a text.</summary>
    public Position? Locate(XmlText text, int offset, int length) => Position.Of(text.SpotAt(offset), text.EndOf(offset, length), Literal);

    /// <summary>Reports a problem on a whole text.</summary>
    public void Report(DiagnosticDescriptor rule, XmlText text, params string[] arguments) =>
        Mapper.Report(rule, Locate(text, 0, text.Value.Length), arguments);

    /// <summary>Reports a problem on a tag's name; for one that stands for a whole attribute, on that.</summary>
    public void Report(DiagnosticDescriptor rule, XmlTag tag, params string[] arguments) =>
        Report(rule, tag.Spot, tag.Name.Length, arguments);

    public void Report(DiagnosticDescriptor rule, Spot spot, int length, params string[] arguments)
    {
        if (spot == Spot.WholeAttribute)
        {
            Mapper.Report(rule, _attribute is null ? null : Position.Of(_attribute), arguments);
            return;
        }

        Mapper.Report(rule, Position.Of(spot, spot with { Column = spot.Column + length }, Literal), arguments);
    }

    /// <summary>Reports a reference to a <paramref name="kind"/> of tag that leads to none, or to several.</summary>
    public void ReportReference(XmlEntry from, string kind, string reference)
    {
        reference = reference.Trim();
        var written = from
            .Tag.Attributes.Where(attribute => attribute.Name is "refid" or "resultMap" or "extends" or "select")
            .Select(attribute => attribute.Text)
            .FirstOrDefault(text => reference.Length > 0 && text.Value.Contains(reference));
        var position = written is null
            ? null
            : Locate(written, written.Value.IndexOf(reference, StringComparison.Ordinal), reference.Length);
        var nearest = Mapper.Xml.Nearest(kind, reference, from.Namespace);
        var advice = reference.Contains('.')
            ? "correct its namespace, and make sure that the file's name ends in Mapper.xml"
            : "if it is in another file, write its namespace before it";
        var message =
            Mapper.Xml.Find(kind, reference, from.Namespace).Count > 0
                ? $"more than one <{kind}> has the id '{reference}'; keep one"
                : $"no <{kind}> has the id '{reference}'; {Spelling.Advice(nearest, advice)}";
        if (position is null)
        {
            Report(Rules.BadTag, from.Tag, Name, message);
        }
        else
        {
            Mapper.Report(new Problem(Rules.BadTag, position, Name, message) { Fix = Fix.RenameId(position, reference, nearest) });
        }
    }

    /// <summary>
    /// Compiles an expression. Null, after a report, if it has a mistake; <paramref name="shown"/> is how the report quotes it.
    /// </summary>
    public T? Compile<T>(XmlText expression, string shown, Func<string, T> bind)
        where T : class
    {
        try
        {
            _expression = expression;
            return bind(expression.Value);
        }
        catch (ExpressionException) when (expression.Value.Trim().Length == 0)
        {
            Report(Rules.UnknownName, expression, shown, Arguments.Choices);
            return null;
        }
        catch (ExpressionException error)
        {
            var rest = expression.Value.Substring(Math.Min(error.Offset, expression.Value.Length));
            var word = string.Concat(rest.TakeWhile(c => char.IsLetterOrDigit(c) || c == '_'));
            var position = Locate(expression, error.Offset, Math.Max(1, word.Length));
            var nearest = Spelling.Nearest(word, error.Choices);
            var message = nearest is null ? error.Message : $"{error.Message}; {Spelling.Advice(nearest, "")}";
            Mapper.Report(
                new Problem(error.IsUnknownName ? Rules.UnknownName : Rules.BadExpression, position, shown, message)
                {
                    Fix = Fix.Rename(position, word, nearest),
                }
            );
            return null;
        }
    }

    /// <summary>Where a value from the database can be stored: in a property, in a dictionary's entry or in an out parameter.</summary>
    public Target? TargetOf(Value place, XmlText written, string shown, string? column = null)
    {
        var value = SourceFor(place);
        var target = value is null ? null : InProperty(place, value) ?? InOutParameter(place, value) ?? InEntry(place, value);
        if (target is not null)
        {
            return target with { Column = column };
        }

        Report(
            Rules.Unbindable,
            written,
            shown,
            "nothing can be stored in it. Name an object's property that has a setter, or an out parameter"
        );
        return null;
    }

    // The type of a path is nullable if any step of it is, but what is stored must have the place's own type.
    private static RowSource Retyped(RowSource source, ITypeSymbol type) =>
        source.Value is null ? source : new RowSource(type.NullableCode(), Value: ValueReader.Describe(type, source.Value.Codec));

    private RowSource? SourceFor(Value place)
    {
        if (place.Type is null)
        {
            return null;
        }

        if (place.IsUntyped)
        {
            return RowSource.AnyValue;
        }

        return Mapper.Codecs.For(place) is { } codec ? new RowSource(place.Type.NullableCode(), Value: codec) : null;
    }

    private Target? InProperty(Value place, RowSource value)
    {
        // A struct would be set in a copy.
        if (place.Source is not var (member, owner) || !owner.Type!.IsReferenceType)
        {
            return null;
        }

        var setter = AccessReader.SetterOf(Mapper.Project, member);
        return setter is null ? null : new Target(owner.Code.Replace("?.", "."), member.Name, setter, Retyped(value, member.Type));
    }

    private Target? InOutParameter(Value place, RowSource value)
    {
        var isOutParameter =
            place.Source is null && Arguments.All.Exists(argument => argument.Code == place.Code && argument.IsByReference);
        return isOutParameter ? new Target(Owner: null, place.Code, Setter: null, value) : null;
    }

    private Target? InEntry(Value place, RowSource value)
    {
        if (Arguments.Lone is not { } lone || !lone.Type.IsWritableDictionary())
        {
            return null;
        }

        var isEntry = place.Code == Members.Entry(Arguments.Use(lone), place.Name).Code;
        var entryType = lone.Type.EntryTypes()!.Value.Value;
        return isEntry ? new Target(Owner: null, $"{lone.Code}[{CSharp.Text(place.Name)}]", Setter: null, Retyped(value, entryType)) : null;
    }
}
