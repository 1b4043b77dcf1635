using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MapperGen.Providers;

namespace MapperGen.Caching;

/// <summary>A result as bytes. Its version is in the key, so a later format never meets this one.</summary>
internal static class RowsFormat
{
    // A type's position is its code, so only the end of this list may change. Zero is null.
    private static readonly Kind[] Kinds =
    [
        new(typeof(string), (writer, value) => writer.Write((string)value), reader => reader.ReadString()),
        new(typeof(byte[]), (writer, value) => WriteBytes(writer, (byte[])value), reader => ReadBytes(reader)),
        new(
            typeof(DateTimeOffset),
            (writer, value) => WriteInstant(writer, (DateTimeOffset)value),
            reader => new DateTimeOffset(reader.ReadInt64(), new TimeSpan(reader.ReadInt64()))
        ),
        Plain<bool>(),
        Plain<char>(),
        Plain<sbyte>(),
        Plain<byte>(),
        Plain<short>(),
        Plain<ushort>(),
        Plain<int>(),
        Plain<uint>(),
        Plain<long>(),
        Plain<ulong>(),
        Plain<float>(),
        Plain<double>(),
        Plain<decimal>(),
        Plain<Guid>(),
        Plain<DateTime>(),
        Plain<DateOnly>(),
        Plain<TimeOnly>(),
        Plain<TimeSpan>(),
    ];

    /// <summary>Null if a value has a type that is not listed.</summary>
    public static byte[]? Write(StoredRows result, DateTime expires)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(expires.Ticks);
        writer.Write(result.Columns.Length);
        Array.ForEach(result.Columns, writer.Write);
        foreach (var value in result.Rows.SelectMany(row => row))
        {
            if (value is null)
            {
                writer.Write((byte)0);
                continue;
            }

            var index = Array.FindIndex(Kinds, kind => kind.Type == value.GetType());
            if (index < 0)
            {
                return null;
            }

            writer.Write((byte)(index + 1));
            Kinds[index].Write(writer, value);
        }

        return bytes.ToArray();
    }

    /// <summary>Null if it is damaged, or has expired. An instance's copy of a shared result could otherwise outlive the original.</summary>
    public static StoredRows? Read(byte[] bytes, DateTime now)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        try
        {
            if (reader.ReadInt64() <= now.Ticks)
            {
                return null;
            }

            // A damaged count must not ask for more memory than the bytes could fill.
            var columnCount = Math.Min(reader.ReadInt32(), bytes.Length);
            var result = new StoredRows([.. Enumerable.Range(0, columnCount).Select(_ => reader.ReadString())], Rows: []);
            while (result.Columns.Length > 0 && reader.BaseStream.Position < bytes.Length)
            {
                result.Rows.Add(Array.ConvertAll(result.Columns, _ => ReadValue(reader)));
            }

            return result;
        }
        catch (Exception error) when (error is IOException or ArgumentException or FormatException or IndexOutOfRangeException)
        {
            return null;
        }
    }

    private static Kind Plain<T>()
        where T : unmanaged =>
        new(
            typeof(T),
            (writer, value) => writer.Write(MemoryMarshal.AsBytes([(T)value])),
            reader => MemoryMarshal.Read<T>(reader.ReadBytes(Unsafe.SizeOf<T>()))
        );

    private static void WriteBytes(BinaryWriter writer, byte[] bytes)
    {
        writer.Write(bytes.Length);
        writer.Write(bytes);
    }

    private static object? ReadValue(BinaryReader reader)
    {
        var code = reader.ReadByte();
        return code == 0 ? null : Kinds[code - 1].Read(reader);
    }

    private static byte[] ReadBytes(BinaryReader reader)
    {
        var length = reader.ReadInt32();
        if (length > reader.BaseStream.Length - reader.BaseStream.Position)
        {
            throw new EndOfStreamException();
        }

        return reader.ReadBytes(length);
    }

    private static void WriteInstant(BinaryWriter writer, DateTimeOffset instant)
    {
        writer.Write(instant.Ticks);
        writer.Write(instant.Offset.Ticks);
    }

    private sealed record Kind(Type Type, Action<BinaryWriter, object> Write, Func<BinaryReader, object> Read);
}
