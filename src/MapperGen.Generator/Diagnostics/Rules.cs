using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Diagnostics;

/// <summary>
/// Every diagnostic. MG00xx is about mappers, MG01xx about mapped types, MG02xx about hand-written SQL, MG03xx about mapper files,
/// MG04xx about the schema, and MG05xx about calls.
/// </summary>
internal static class Rules
{
    private static readonly Dictionary<string, DiagnosticDescriptor> All = [];

    public static readonly DiagnosticDescriptor NotPartial = Error(
        "MG0001",
        "A mapper must be partial",
        "'{0}' is a mapper, so declare it as a partial interface"
    );

    public static readonly DiagnosticDescriptor UnusableMapper = Error(
        "MG0002",
        "The mapper cannot be implemented",
        "'{0}' cannot be a mapper: {1}"
    );

    public static readonly DiagnosticDescriptor UnusableMethod = Error(
        "MG0003",
        "The member cannot be implemented",
        "'{0}' cannot be implemented: {1}"
    );

    public static readonly DiagnosticDescriptor WrongKey = Error(
        "MG0004",
        "The mapper's key type is not the entity's",
        "'{0}' does not fit the key of '{1}': {2}"
    );

    public static readonly DiagnosticDescriptor UnusableResult = Error(
        "MG0005",
        "The return type cannot be filled",
        "'{0}' cannot return '{1}': {2}"
    );

    public static readonly DiagnosticDescriptor IdleAttribute = Error(
        "MG0006",
        "The attribute can have no effect",
        "[{0}] on '{1}' can have no effect: {2}"
    );

    // The compiler stops at an error that cannot be configured, and so does not go on to miss the generated code.
    public static readonly DiagnosticDescriptor OldLanguage = Add(
        "MG0007",
        "The language version is too old",
        "MapperGen generates C# 14, and this project is compiled as C# {0}; remove its LangVersion, or set that to 14",
        DiagnosticSeverity.Error,
        WellKnownDiagnosticTags.NotConfigurable
    );

    public static readonly DiagnosticDescriptor MisplacedAttribute = Warning(
        "MG0008",
        "The attribute is where nothing reads it",
        "[{0}] on '{1}' has no effect: {2}"
    );

    public static readonly DiagnosticDescriptor UnusableType = Error(
        "MG0101",
        "The type cannot be mapped",
        "Rows cannot be read into '{0}': {1}"
    );

    public static readonly DiagnosticDescriptor NoColumnType = Error(
        "MG0102",
        "The member's type has no column type",
        "'{0}' is a '{1}', which no column holds; give it a converter, or mark it [TableField(Exist = false)]"
    );

    public static readonly DiagnosticDescriptor UnreadMember = Warning(
        "MG0103",
        "The member is never read",
        "'{0}' is a '{1}', which no column holds, so it is never read; give it a converter, or mark it [TableField(Exist = false)]"
    );

    public static readonly DiagnosticDescriptor UnusableConverter = Error(
        "MG0104",
        "The converter does not fit",
        "'{0}' cannot convert '{1}'; it must be public or internal, and implement IValueConverter<{2}, TColumn> for a built-in TColumn"
    );

    public static readonly DiagnosticDescriptor HiddenSetter = Error(
        "MG0105",
        "The setter cannot be seen",
        "'{0}' has no setter that this project can see; "
            + "reference MapperGen in its own project and mark the type [TableName] or [Projection], or make the setter protected or init"
    );

    public static readonly DiagnosticDescriptor MaybeHiddenSetter = Warning(
        "MG0106",
        "The property may have a setter that cannot be seen",
        "'{0}' is not mapped, because this project sees no setter; "
            + "if it is computed mark it [NotMapped], otherwise mark its type [TableName] or [Projection] in its own project"
    );

    public static readonly DiagnosticDescriptor WrongMarking = Error(
        "MG0107",
        "The member cannot be mapped as it is marked",
        "'{0}' cannot be mapped as it is marked: {1}"
    );

    public static readonly DiagnosticDescriptor SharedColumn = Error(
        "MG0108",
        "Two members have one column",
        "'{0}' and '{1}' both map to the column '{2}'; name one with [TableField]"
    );

    public static readonly DiagnosticDescriptor IgnoredMark = Warning(
        "MG0109",
        "The member's attribute is ignored",
        "[{0}] on '{1}' has no effect: {2}"
    );

    public static readonly DiagnosticDescriptor UnstoredNested = Warning(
        "MG0110",
        "An entity's nested member is never stored",
        "'{0}' is [Nested], so built-in statements neither store nor read it; add [TableField(Exist = false)] if only your own SQL "
            + "is to fill it, or store it as JSON"
    );

    public static readonly DiagnosticDescriptor UnknownName = Error("MG0201", "The placeholder names nothing", "{0} names nothing: {1}");

    public static readonly DiagnosticDescriptor Unbindable = Error("MG0202", "The value cannot be bound", "{0} cannot be bound: {1}");

    public static readonly DiagnosticDescriptor Unspliceable = Error(
        "MG0203",
        "The value cannot be spliced",
        "{0} would splice a '{1}' into the SQL; bind it with #{{...}}, or pass a number, an enum, a SqlName, PageOrders or RawSql"
    );

    public static readonly DiagnosticDescriptor MalformedSql = Error("MG0204", "The SQL is malformed", "The SQL of '{0}' {1}");

    public static readonly DiagnosticDescriptor MissingFilter = Warning(
        "MG0205",
        "The statement reaches deleted rows",
        "'{0}' also reaches the deleted rows of '{1}'; add {2} to its conditions, or write /* IncludeDeleted */ in the SQL if that is meant"
    );

    public static readonly DiagnosticDescriptor UnusedWrapper = Error(
        "MG0206",
        "The statement ignores its wrapper",
        "'{0}' would ignore the conditions of '{1}'; add ${{{1}.customSqlSegment}} to its SQL, or remove the parameter"
    );

    public static readonly DiagnosticDescriptor QuotedPlaceholder = Error(
        "MG0207",
        "The placeholder is inside quotes",
        "{0} stands inside quotes, where it is only text; remove the quotes, and join a LIKE pattern in C#, with <bind> or with CONCAT"
    );

    public static readonly DiagnosticDescriptor BadExpression = Error(
        "MG0208",
        "The expression has a mistake",
        "{0} cannot be compiled: {1}"
    );

    public static readonly DiagnosticDescriptor BlankComparison = Add(
        "MG0209",
        "A number or a bool is compared with empty text",
        "In \"{0}\", zero and false differ from ''; MyBatis takes them for equal, and so would skip this branch for them",
        DiagnosticSeverity.Info
    );

    public static readonly DiagnosticDescriptor CollectionWithoutId = Warning(
        "MG0210",
        "The collection's items have no id",
        "Two equal rows would become one item of '{0}'; select a key for each, and name it in an <id>, or as Id in the type"
    );

    public static readonly DiagnosticDescriptor MissingTenant = Error(
        "MG0211",
        "The statement reaches every tenant's rows",
        "'{0}' reaches every tenant's rows of '{1}'; add {2} to its conditions, or write /* AllTenants */ in the SQL if that is meant"
    );

    public static readonly DiagnosticDescriptor UnusedParameter = Warning(
        "MG0212",
        "The statement ignores a parameter",
        "The SQL of '{0}' never uses '{1}'; write #{{{1}}} where it belongs, or remove the parameter"
    );

    public static readonly DiagnosticDescriptor SecondWhere = Error(
        "MG0213",
        "The segment would add a second WHERE",
        "{0} brings its own WHERE, and the statement has one already; write {1}"
    );

    public static readonly DiagnosticDescriptor UnreadColumn = Warning(
        "MG0214",
        "The selected column is never read",
        "'{0}' has no member for the column '{1}'; {2}"
    );

    public static readonly DiagnosticDescriptor UnselectedMember = Warning(
        "MG0215",
        "A required member gets no column",
        "'{0}' selects no column for '{1}', which is required; select '{2}', or make the member optional"
    );

    public static readonly DiagnosticDescriptor NoCondition = Warning(
        "MG0216",
        "The statement changes every row",
        "'{0}' has no condition, and so changes every row; add a WHERE, or write /* AllRows */ in the SQL if that is meant"
    );

    public static readonly DiagnosticDescriptor TagOutsideScript = Warning(
        "MG0217",
        "The tag is sent as SQL",
        "'{0}' sends <{1}> to the database as it stands; put <script> and </script> around the whole SQL"
    );

    public static readonly DiagnosticDescriptor MissingRowFilter = Warning(
        "MG0218",
        "The statement passes by a row filter",
        "'{0}' also reaches the rows of '{1}' that UseFilter hides; add {2} to its conditions, "
            + "or write /* Unfiltered */ in the SQL if that is meant"
    );

    public static readonly DiagnosticDescriptor TenantLeak = Warning(
        "MG0219",
        "The statement can reach another tenant's rows",
        "'{0}' can reach other tenants' rows of '{1}': {2}, or write /* AllTenants */ in the SQL if that is meant"
    );

    public static readonly DiagnosticDescriptor UnreadableXml = Error(
        "MG0301",
        "The mapper file cannot be read",
        "The mapper file cannot be read: {0}"
    );

    public static readonly DiagnosticDescriptor BadTag = Error("MG0302", "The tag has a mistake", "In '{0}', {1}");

    public static readonly DiagnosticDescriptor DeadStatement = Add(
        "MG0303",
        "The statement has no method",
        "'{0}' is ignored, because no [Mapper] interface of that name has such a method",
        DiagnosticSeverity.Info
    );

    public static readonly DiagnosticDescriptor MisspeltXmlName = Warning(
        "MG0304",
        "The name in the mapper file is misspelt",
        "The {0} '{1}' has no effect; did you mean '{2}'?"
    );

    public static readonly DiagnosticDescriptor BorrowedStatement = Warning(
        "MG0305",
        "The statement is another interface's",
        "'{0}' runs the statement '{1}', whose namespace names another interface; "
            + "give the method its own, or move it to an interface that both derive from"
    );

    public static readonly DiagnosticDescriptor InOpenFile = Add(
        "MG0306",
        "The open mapper file has a problem",
        "{0}: {1}",
        DiagnosticSeverity.Hidden
    );

    public static readonly DiagnosticDescriptor UnreadableSchema = Error(
        "MG0401",
        "The schema file cannot be read",
        "The schema file cannot be read: {0}. Write it again with 'mappergen schema'"
    );

    public static readonly DiagnosticDescriptor UnknownTable = Warning("MG0402", "The table does not exist", "{0}; {1}");

    public static readonly DiagnosticDescriptor UnknownColumn = Warning(
        "MG0403",
        "The column does not exist",
        "There is no column '{0}' in {1}; {2}"
    );

    public static readonly DiagnosticDescriptor WrongColumnType = Warning(
        "MG0404",
        "The member's type does not fit its column",
        "'{0}' is stored as {1}, which {2} its column's type, {3}; make it {4}"
    );

    public static readonly DiagnosticDescriptor NullableColumn = Warning(
        "MG0405",
        "The column may be NULL, and the member not",
        "'{0}' cannot hold the NULL that the column '{1}' may have, and reading one throws; "
            + "make the member nullable, or the column NOT NULL"
    );

    public static readonly DiagnosticDescriptor WrongTableKey = Warning(
        "MG0406",
        "The entity's key is not the table's",
        "The key of '{0}' is ({1}), and that of its table is ({2}); mark the members for those columns [TableId]"
    );

    public static readonly DiagnosticDescriptor WrongIdentity = Warning(
        "MG0407",
        "The member and its column disagree on who gives the value",
        "'{0}' {1}"
    );

    public static readonly DiagnosticDescriptor UnmappedColumn = Warning(
        "MG0408",
        "Nothing maps a required column",
        "Every insert of '{0}' fails, because no member maps '{1}', which is NOT NULL and has no default; "
            + "add a member, or give the column a default"
    );

    public static readonly DiagnosticDescriptor InstantInSessionZone = Warning(
        "MG0410",
        "The instant depends on the session's time zone",
        "'{0}' is sent as UTC, and MySQL takes a value for the timestamp column '{1}' in the session's time zone, so the stored instant may be hours off; "
            + ""
            + "add Time Zone=UTC to the connection string and MG0410 to NoWarn, or make the column datetime(6)"
    );

    public static readonly DiagnosticDescriptor UnknownStringColumn = Warning(
        "MG0501",
        "The entity has no such column",
        "'{0}' has no column '{1}', so the query would throw; {2}"
    );

    public static readonly DiagnosticDescriptor StringColumn = Add(
        "MG0502",
        "The column can be a lambda",
        "Write a lambda for '{0}', so that the compiler checks it and a rename follows it",
        DiagnosticSeverity.Hidden
    );

    public static readonly DiagnosticDescriptor QuotedHole = Error(
        "MG0503",
        "The hole is inside SQL quotes",
        "{0} stands inside quotes, where its value cannot be bound; remove the quotes, and join a LIKE pattern inside the hole"
    );

    public static readonly DiagnosticDescriptor TrustedConcatenation = Warning(
        "MG0504",
        "Trusted SQL is put together from text",
        "'{0}' would be spliced into the SQL, which invites injection; "
            + "pass an interpolated string without RawSql.Trust, so that it is bound, or make it a SqlName"
    );

    public static readonly DiagnosticDescriptor UnknownFill = Warning(
        "MG0505",
        "No entity fills the member",
        "No entity has a filled member '{0}', so the value is dropped; {1}"
    );

    public static readonly DiagnosticDescriptor NothingToRestore = Warning(
        "MG0506",
        "The entity has no delete flag",
        "'{0}' has no delete flag, so {1} would throw; mark one [TableLogic], or remove the call"
    );

    public static readonly DiagnosticDescriptor OverwrittenMember = Warning(
        "MG0507",
        "The update overwrites what it leaves out",
        "{0} also writes {1}, which cannot be null and so cannot be skipped; "
            + "name the columns to write, as in {0}(entity, e => [e.{2}]), or load the entity first"
    );

    public static readonly DiagnosticDescriptor IgnoredConflict = Warning(
        "MG0508",
        "A version conflict would go unnoticed",
        "{0} returns {1} if '{2}' has changed since it was read, and nothing looks at that; "
            + "check the result, or mark the version ThrowOnConflict"
    );

    public static readonly DiagnosticDescriptor UnknownSource = Add(
        "MG0509",
        "The data source is not declared",
        "There is no data source '{0}'; {1}",
        DiagnosticSeverity.Warning,
        WellKnownDiagnosticTags.CompilationEnd
    );

    public static readonly DiagnosticDescriptor NoReader = Warning(
        "MG0510",
        "The type has no reader",
        "'{0}' has no generated reader, so the query would throw; {1}"
    );

    public static readonly DiagnosticDescriptor ConditionAsBool = Error(
        "MG0520",
        "A condition is used as a C# bool",
        "'{0}' has a value only in the database, so C# would take it for false in every row; "
            + "write Column.When(condition, value).Else(value), or join conditions with && and ||"
    );

    public static readonly DiagnosticDescriptor ColumnAsText = Error(
        "MG0521",
        "A column is turned into C# text",
        "'{0}' has a value only in the database, so C# cannot turn it into text; "
            + "join text columns with +, and convert any other in SQL of your own, with Apply or SelectSql"
    );

    public static readonly DiagnosticDescriptor ColumnAsObject = Error(
        "MG0522",
        "A column is tested as a C# object",
        "'{0}' has a value only in the database, so {1} would see only the object that stands for it; {2}"
    );

    public static readonly DiagnosticDescriptor OtherMeaning = Warning(
        "MG0523",
        "The value means something else here",
        "'{0}' means {1} here; {2}"
    );

    public static readonly DiagnosticDescriptor LostChain = Error("MG0524", "The chain is lost", "Nothing takes the result of {0}; {1}");

    public static readonly DiagnosticDescriptor UnusedResult = Warning(
        "MG0525",
        "The call has no effect",
        "Nothing takes the result of {0}; {1}"
    );

    public static readonly DiagnosticDescriptor UnfitSelection = Warning(
        "MG0526",
        "The selection does not fit the result",
        "The query's columns do not fit '{0}': {1}"
    );

    public static readonly DiagnosticDescriptor PartlyReadEntity = Warning(
        "MG0527",
        "The update overwrites what was not read",
        "{0} also writes {1}, which the query did not select; read the whole entity, or name the columns to write"
    );

    public static readonly DiagnosticDescriptor EscapingScope = Warning(
        "MG0528",
        "The scope does not reach the caller",
        "What {0} opens ends with this asynchronous method, so its caller's statements would run outside it; "
            + "call it in the caller, or from a method that is not async"
    );

    public static readonly DiagnosticDescriptor UnfilteredSql = Warning(
        "MG0529",
        "The SQL passes by a filter",
        "This SQL reaches {0} in '{1}'; {2}"
    );

    public static readonly DiagnosticDescriptor AmbiguousEnum = Warning(
        "MG0530",
        "The enum is stored in several ways",
        "Entities store '{0}' in different ways, and a hole has no column to say which is meant; "
            + "pass the stored number or text, or compare it with an operator such as Eq"
    );

    public static DiagnosticDescriptor ById(string id) => All[id];

    private static DiagnosticDescriptor Error(string id, string title, string message) => Add(id, title, message, DiagnosticSeverity.Error);

    private static DiagnosticDescriptor Warning(string id, string title, string message) =>
        Add(id, title, message, DiagnosticSeverity.Warning);

    private static DiagnosticDescriptor Add(string id, string title, string message, DiagnosticSeverity severity, params string[] tags)
    {
        var rule = new DiagnosticDescriptor(
            id,
            title,
            message,
            "MapperGen",
            severity,
            isEnabledByDefault: true,
            helpLinkUri: HelpLinks.Of(id),
            customTags: tags
        );
        All[id] = rule;
        return rule;
    }
}
