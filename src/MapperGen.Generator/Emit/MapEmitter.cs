using MapperGen.Generator.Model;

namespace MapperGen.Generator.Emit;

/// <summary>Writes a type's map: its columns, its reader, and for an entity the way to its values.</summary>
internal sealed class MapEmitter(TypeModel type, CodeWriter code)
{
    private List<Accessor> Accessors { get; } =
    [
        .. type
            .Members.Where(member => member.IsAssigned || !IsConstructed(type, member))
            .Select(member => member.Setter?.Accessor)
            .Prepend(type.Constructor.Accessor)
            .OfType<Accessor>(),
    ];

    private string? KeyType
    {
        get
        {
            var keyTypes = type.Keys.Select(key => key.Value.Type).ToList();
            if (type.Table is null || keyTypes.Count == 0)
            {
                return null;
            }

            return keyTypes is [var only] ? only : $"({string.Join(", ", keyTypes)})";
        }
    }

    public static string Write(TypeModel type)
    {
        var code = CodeWriter.NewFile();
        var emitter = new MapEmitter(type, code);
        code.GeneratedNamespace(
            type.Map.Namespace,
            emitter.Accessors.Count > 0 ? ["global::System.Runtime.CompilerServices"] : [],
            emitter.WriteClass
        );
        if (type.Columns is { } columns)
        {
            ColumnsEmitter.Write(columns, code);
        }

        return code.ToString();
    }

    /// <summary>The method of <c>Row</c> that reads such a value.</summary>
    public static string Getter(ValueModel value) =>
        value.Nullability switch
        {
            Nullability.Struct => "GetNullable",
            Nullability.Class => "GetOrNull",
            _ => "Get",
        };

    private static bool IsConstructed(TypeModel type, MemberModel member) =>
        type.Constructor.Arguments.Any(argument => argument.Member == member.Name);

    private static string Read(MemberModel member) => $"row.{Getter(member.Value)}({member.Field})";

    private string BaseClass()
    {
        if (type.Table is null)
        {
            return $"RowMap<{type.TypeName}>";
        }

        return KeyType is null ? $"EntityMap<{type.TypeName}>" : $"EntityMap<{type.TypeName}, {KeyType}>";
    }

    private void WriteClass()
    {
        var visibility = type.IsPublic ? "public" : "internal";
        code.AllowRetired(type.UsesRetired);
        code.Line("[EditorBrowsable(EditorBrowsableState.Never)]");
        code.Block($"{visibility} sealed class {type.Map.Name} : {BaseClass()}", WriteMembers);
    }

    private void WriteMembers()
    {
        // Static fields are set in order, and the table and the instance use the columns.
        WriteColumns();
        WriteTable();
        WriteConstructor();
        code.Gap().Block($"public override {type.TypeName} Read(Row row)", WriteReadBody);
        if (type.Table is not null)
        {
            WriteGetValue();
            WriteSetValue();
            WriteEncodeKey();
        }

        foreach (var accessor in Accessors)
        {
            AccessorEmitter.Declare(accessor, code.Gap());
        }
    }

    private void WriteColumns()
    {
        foreach (var member in type.Members)
        {
            var traits =
                member.Traits == ColumnTraits.None ? "" : ", ColumnTraits." + member.Traits.ToString().Replace(", ", " | ColumnTraits.");
            var arguments = $"{CSharp.Text(member.Name)}, {CSharp.Text(member.Column)}, {member.Value.Codec}{traits}";
            var settings = CSharp.Initializer(member.Settings);
            code.Line($"public static readonly ColumnInfo<{member.Value.Type}> {member.Field} = new({arguments}){settings};");
        }
    }

    private void WriteTable()
    {
        if (type.Table is not { } table)
        {
            return;
        }

        var start = $"private static readonly TableInfo Table = new({CSharp.Text(table.Name)}, project: {CSharp.Text(table.Project)})";
        code.Gap();
        if (table.Settings.Count < 2)
        {
            code.Line($"{start}{CSharp.Initializer(table.Settings)};");
        }
        else
        {
            code.Block(start, () => code.Lines(table.Settings.Select(setting => $"{setting.Name} = {setting.Value},")), "};");
        }
    }

    private void WriteConstructor()
    {
        var table = type.Table is null ? "" : "Table, ";
        var columns = string.Join(", ", type.Members.Select(member => member.Field));
        code.Gap().Line($"public static readonly {type.Map.Name} Instance = new();");
        code.Gap().Line($"private {type.Map.Name}()");
        code.Block($"    : base({CSharp.Text(type.Name)}, {table}[{columns}])", () => { });
    }

    private void WriteReadBody()
    {
        WriteCreation();

        // A member whose column the result lacks keeps its initial value.
        foreach (var member in type.Members.Where(member => !IsConstructed(type, member)))
        {
            code.Line($"if (row.Has({member.Field})) {Assign("result", member, Read(member))};");
        }

        code.Line("return result;");
    }

    private void WriteCreation()
    {
        var arguments = type.Constructor.Arguments;
        var create = type.Constructor.Accessor is { } accessor ? AccessorEmitter.NameOf(accessor) : $"new {type.TypeName}";
        if (arguments.Count == 0)
        {
            code.Line(type.Constructor.IsImplicit ? $"var result = default({type.TypeName});" : $"var result = {create}();");
            return;
        }

        code.Line($"var result = {create}(");
        for (var index = 0; index < arguments.Count; index++)
        {
            var ending = index + 1 < arguments.Count ? "," : ");";
            code.Line($"    {ValueOf(arguments[index])}{ending}");
        }
    }

    private string ValueOf(ConstructorArgument argument) =>
        type.Members.FirstOrDefault(member => member.Name == argument.Member) is { } member
            ? $"row.Has({member.Field}) ? {Read(member)} : {argument.Fallback}"
            : argument.Fallback;

    private void WriteGetValue()
    {
        var arms = type.Members.Select((member, index) => $"{index} => {member.Field}.Codec.Encode({ValueIn("entity", member)}),");
        WriteSwitch(
            $"public override SqlValue GetValue({type.TypeName} entity, int column)",
            arms,
            fallback: "throw new global::System.ArgumentOutOfRangeException(nameof(column))"
        );
    }

    /// <summary>Writes <c>SetValue</c>, and <c>Remember</c>, which lets a rollback undo it.</summary>
    private void WriteSetValue()
    {
        var cases = new List<string>();
        var restorers = new List<string>();
        for (var index = 0; index < type.Members.Count; index++)
        {
            if (type.Members[index] is { IsAssigned: true, Setter: not null } member)
            {
                cases.Add($"case {index}: {Assign("entity", member, Read(member))}; break;");
                restorers.Add($"{index} => Restorer({ValueIn("entity", member)}, value => {Assign("entity", member, "value")}),");
            }
        }

        if (cases.Count == 0)
        {
            return;
        }

        var header = $"public override void SetValue({type.TypeName} entity, int column, Row row)";
        code.Gap().Block(header, () => code.Block("switch (column)", () => code.Lines(cases)));
        WriteSwitch($"public override global::System.Action? Remember({type.TypeName} entity, int column)", restorers, fallback: "null");
    }

    private void WriteSwitch(string header, IEnumerable<string> arms, string fallback) =>
        code.Gap().Block($"{header} => column switch", () => code.Lines(arms).Line($"_ => {fallback},"), "};");

    private void WriteEncodeKey()
    {
        if (KeyType is null)
        {
            return;
        }

        var isTuple = type.Keys.Count() > 1;
        var parts = type.Keys.Select((key, index) => $"{key.Field}.Codec.Encode({(isTuple ? $"key.Item{index + 1}" : "key")})");
        code.Gap().Line($"public override SqlValue[] EncodeKey({KeyType} key) => [{string.Join(", ", parts)}];");
    }

    private static string ValueIn(string owner, MemberModel member) => $"{owner}.{CSharp.Name(member.Name)}";

    private static string Assign(string owner, MemberModel member, string value) =>
        AccessorEmitter.Assign(owner, member.Name, member.Setter!.Accessor, value);
}
