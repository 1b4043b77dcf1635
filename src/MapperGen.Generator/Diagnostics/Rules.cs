using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Diagnostics;

/// <summary>Every diagnostic. MG00xx is about mappers, MG01xx about mapped types, MG02xx about hand-written SQL, MG03xx about mapper files.</summary>
internal static class Rules
{
    private static readonly Dictionary<string, DiagnosticDescriptor> All = [];

    public static readonly DiagnosticDescriptor NotPartial = Error("MG0001", "A mapper must be partial", "'{0}' is a mapper, so declare it as a partial interface");

    public static readonly DiagnosticDescriptor UnusableMapper = Error("MG0002", "The mapper cannot be implemented", "'{0}' cannot be a mapper: {1}");

    public static readonly DiagnosticDescriptor UnusableMethod = Error("MG0003", "The member cannot be implemented", "'{0}' cannot be implemented: {1}");

    public static readonly DiagnosticDescriptor WrongKey = Error("MG0004", "The mapper's key type is not the entity's", "'{0}' does not fit the key of '{1}': {2}");

    public static readonly DiagnosticDescriptor UnusableResult = Error("MG0005", "The return type cannot be filled", "'{0}' cannot return '{1}': {2}");

    public static readonly DiagnosticDescriptor IdleAttribute = Error("MG0006", "The attribute can have no effect", "[{0}] on '{1}' can have no effect: {2}");

    public static readonly DiagnosticDescriptor UnusableType = Error("MG0101", "The type cannot be mapped", "Rows cannot be read into '{0}': {1}");

    public static readonly DiagnosticDescriptor NoColumnType = Error(
        "MG0102", "The member's type has no column type", "'{0}' is a '{1}', which no column holds; give it a converter, or mark it [TableField(Exist = false)]");

    public static readonly DiagnosticDescriptor UnreadMember = Warning(
        "MG0103", "The member is never read", "'{0}' is a '{1}', which no column holds, so it is never read; give it a converter, or mark it [TableField(Exist = false)]");

    public static readonly DiagnosticDescriptor UnusableConverter = Error(
        "MG0104", "The converter does not fit", "'{0}' cannot convert '{1}'; it must be public or internal, and implement IValueConverter<{2}, TColumn> for a built-in TColumn");

    public static readonly DiagnosticDescriptor HiddenSetter = Error(
        "MG0105", "The setter cannot be seen", "'{0}' has no setter that this project can see; reference MapperGen in its own project and mark the type [TableName] or [Projection], or make the setter protected or init");

    public static readonly DiagnosticDescriptor MaybeHiddenSetter = Warning(
        "MG0106", "The property may have a setter that cannot be seen", "'{0}' is not mapped, because this project sees no setter; if it is computed mark it [NotMapped], otherwise mark its type [TableName] or [Projection] in its own project");

    public static readonly DiagnosticDescriptor WrongMarking = Error("MG0107", "The member cannot be mapped as it is marked", "'{0}' cannot be mapped as it is marked: {1}");

    public static readonly DiagnosticDescriptor SharedColumn = Error("MG0108", "Two members have one column", "'{0}' and '{1}' both map to the column '{2}'; name one with [TableField]");

    public static readonly DiagnosticDescriptor UnknownName = Error("MG0201", "The placeholder names nothing", "{0} names nothing: {1}");

    public static readonly DiagnosticDescriptor Unbindable = Error("MG0202", "The value cannot be bound", "{0} cannot be bound: {1}");

    public static readonly DiagnosticDescriptor Unspliceable = Error(
        "MG0203", "The value cannot be spliced", "{0} would splice a '{1}' into the SQL; bind it with #{{...}}, or pass a number, an enum, a SqlName, PageOrders or RawSql");

    public static readonly DiagnosticDescriptor MalformedSql = Error("MG0204", "The SQL is malformed", "The SQL of '{0}' {1}");

    public static readonly DiagnosticDescriptor MissingFilter = Warning(
        "MG0205", "The statement leaves out the entity's filter", "'{0}' takes a wrapper for '{1}', whose deleted or other tenants' rows it would reach; write ${{entity.live}} for the table, or add ${{entity.filter}} to the conditions");

    public static readonly DiagnosticDescriptor UnusedWrapper = Error(
        "MG0206", "The statement ignores its wrapper", "'{0}' would ignore the conditions of '{1}'; add ${{{1}.customSqlSegment}} to its SQL, or remove the parameter");

    public static readonly DiagnosticDescriptor QuotedPlaceholder = Error(
        "MG0207", "The placeholder is inside quotes", "{0} stands inside quotes, where it is only text; remove the quotes, and join a LIKE pattern in C#, with <bind> or with CONCAT");

    public static readonly DiagnosticDescriptor BadExpression = Error("MG0208", "The expression has a mistake", "{0} cannot be compiled: {1}");

    public static readonly DiagnosticDescriptor BlankComparison = Add(
        "MG0209", "A number or a bool is compared with empty text", "In \"{0}\", zero and false differ from ''; MyBatis takes them for equal, and so would skip this branch for them", DiagnosticSeverity.Info);

    public static readonly DiagnosticDescriptor CollectionWithoutId = Warning(
        "MG0210", "The collection's items have no id", "Two equal rows would become one item of '{0}'; select a key for each, and name it in an <id>, or as Id in the type");

    public static readonly DiagnosticDescriptor UnreadableXml = Error("MG0301", "The mapper file cannot be read", "The mapper file cannot be read: {0}");

    public static readonly DiagnosticDescriptor BadTag = Error("MG0302", "The tag has a mistake", "In '{0}', {1}");

    public static readonly DiagnosticDescriptor DeadStatement = Add(
        "MG0303", "The statement has no method", "'{0}' is ignored, because no [Mapper] interface of that name has such a method", DiagnosticSeverity.Info);

    public static DiagnosticDescriptor ById(string id) => All[id];

    private static DiagnosticDescriptor Error(string id, string title, string message) => Add(id, title, message, DiagnosticSeverity.Error);

    private static DiagnosticDescriptor Warning(string id, string title, string message) => Add(id, title, message, DiagnosticSeverity.Warning);

    private static DiagnosticDescriptor Add(string id, string title, string message, DiagnosticSeverity severity) =>
        All[id] = new DiagnosticDescriptor(id, title, message, "MapperGen", severity, isEnabledByDefault: true);
}
