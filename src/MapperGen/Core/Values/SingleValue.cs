namespace MapperGen.Core;

/// <summary>Presents one value as a row, so that a codec can read it.</summary>
internal sealed class SingleValue(object? value) : ValueReader
{
    public override int FieldCount => 1;

    public override string GetName(int ordinal) => "value";

    public override bool IsNull(int ordinal) => value is null;

    public override object GetValue(int ordinal) => value!;
}
