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

    private string? KeyType =>
        type.Table is null || !type.Keys.Any() ? null
        : type.Keys.Count() == 1 ? type.Keys.First().Value.Type
        : $"({string.Join(", ", type.Keys.Select(key => key.Value.Type))})";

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

    private void WriteClass()
    {
        var parent =
            type.Table is null ? $"RowMap<{type.TypeName}>"
            : KeyType is null ? $"EntityMap<{type.TypeName}>"
            : $"EntityMap<{type.TypeName}, {KeyType}>";
        code.AllowRetired(type.UsesRetired);
        code.Line("[EditorBrowsable(EditorBrowsableState.Never)]")
            .Block($"{(type.IsPublic ? "public" : "internal")} sealed class {type.Map.Name} : {parent}", () =>
            {
                WriteColumns();
                WriteConstructor();
                WriteReader();
                if (type.Table is not null)
                {
                    WriteGetValue();
                    WriteSetValue();
                    WriteEncodeKey();
                }

                Accessors.ForEach(accessor => AccessorEmitter.Declare(accessor, code.Gap()));
            });
    }

    private void WriteColumns()
    {
        foreach (var member in type.Members)
        {
            var traits =
                member.Traits == ColumnTraits.None ? "" : ", ColumnTraits." + member.Traits.ToString().Replace(", ", " | ColumnTraits.");
            code.Line(
                $"public static readonly ColumnInfo<{member.Value.Type}> {member.Field} = "
                    + $"new({CSharp.Text(member.Name)}, {CSharp.Text(member.Column)}, {member.Value.Codec}{traits}){CodeWriter.Initializer(member.Settings)};"
            );
        }
    }

    private void WriteConstructor()
    {
        if (type.Table is { } table)
        {
            var start = $"private static readonly TableInfo Table = new({CSharp.Text(table.Name)}, project: {CSharp.Text(table.Project)})";
            if (table.Settings.Count < 2)
            {
                code.Gap().Line($"{start}{CodeWriter.Initializer(table.Settings)};");
            }
            else
            {
                code.Gap()
                    .Block(start, () => table.Settings.ToList().ForEach(setting => code.Line($"{setting.Name} = {setting.Value},")), "};");
            }
        }

        code.Gap()
            .Line($"public static readonly {type.Map.Name} Instance = new();")
            .Gap()
            .Line($"private {type.Map.Name}()")
            .Line(
                $"    : base({CSharp.Text(type.Name)}, {(type.Table is null ? "" : "Table, ")}[{string.Join(", ", type.Members.Select(member => member.Field))}])"
            )
            .Block(null, () => { });
    }

    private void WriteReader() =>
        code.Gap()
            .Block($"public override {type.TypeName} Read(Row row)", () =>
            {
                var arguments = type
                    .Constructor.Arguments.Select(argument =>
                        type.Members.FirstOrDefault(member => member.Name == argument.Member) is { } member
                            ? $"row.Has({member.Field}) ? {Read(member)} : {argument.Fallback}"
                            : argument.Fallback
                    )
                    .ToList();
                var create = type.Constructor.Accessor is { } accessor ? AccessorEmitter.NameOf(accessor) : $"new {type.TypeName}";
                code.Line(
                    arguments.Count > 0 ? $"var result = {create}("
                    : type.Constructor.IsImplicit ? $"var result = default({type.TypeName});"
                    : $"var result = {create}();"
                );
                for (var index = 0; index < arguments.Count; index++)
                {
                    code.Line($"    {arguments[index]}{(index + 1 < arguments.Count ? "," : ");")}");
                }

                foreach (var member in type.Members.Where(member => !IsConstructed(type, member)))
                {
                    code.Line($"if (row.Has({member.Field})) {Assign("result", member, Read(member))};");
                }

                code.Line("return result;");
            });

    private void WriteGetValue() =>
        code.Gap()
            .Block(
                $"public override SqlValue GetValue({type.TypeName} entity, int column) => column switch",
                () =>
                {
                    for (var index = 0; index < type.Members.Count; index++)
                    {
                        code.Line($"{index} => {type.Members[index].Field}.Codec.Encode(entity.{CSharp.Name(type.Members[index].Name)}),");
                    }

                    code.Line("_ => throw new global::System.ArgumentOutOfRangeException(nameof(column)),");
                },
                "};"
            );

    private void WriteSetValue()
    {
        var cases = type
            .Members.Select((member, index) => (member, index))
            .Where(pair => pair.member is { IsAssigned: true, Setter: not null })
            .ToList();
        if (cases.Count > 0)
        {
            code.Gap()
                .Block($"public override void SetValue({type.TypeName} entity, int column, Row row)", () =>
                    code.Block("switch (column)", () =>
                        cases.ForEach(pair => code.Line($"case {pair.index}: {Assign("entity", pair.member, Read(pair.member))}; break;"))
                    )
                );
            code.Gap()
                .Block(
                    $"public override global::System.Action? Remember({type.TypeName} entity, int column) => column switch",
                    () =>
                    {
                        cases.ForEach(pair =>
                            code.Line(
                                $"{pair.index} => Restorer(entity.{CSharp.Name(pair.member.Name)}, value => {Assign("entity", pair.member, "value")}),"
                            )
                        );
                        code.Line("_ => null,");
                    },
                    "};"
                );
        }
    }

    private void WriteEncodeKey()
    {
        if (KeyType is not null)
        {
            var parts = type.Keys.Select(
                (key, index) => $"{key.Field}.Codec.Encode({(type.Keys.Count() == 1 ? "key" : $"key.Item{index + 1}")})"
            );
            code.Gap().Line($"public override SqlValue[] EncodeKey({KeyType} key) => [{string.Join(", ", parts)}];");
        }
    }

    private static string Assign(string owner, MemberModel member, string value) =>
        AccessorEmitter.Assign(owner, member.Name, member.Setter!.Accessor, value);
}
