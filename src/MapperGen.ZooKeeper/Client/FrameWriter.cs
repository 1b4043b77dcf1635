using System.Buffers;
using System.Buffers.Binary;
using System.Text;

namespace MapperGen.ZooKeeper;

/// <summary>Builds one frame of ZooKeeper's big-endian format.</summary>
internal sealed class FrameWriter
{
    private readonly ArrayBufferWriter<byte> _body = new();

    public FrameWriter Int(int value)
    {
        BinaryPrimitives.WriteInt32BigEndian(_body.GetSpan(sizeof(int)), value);
        _body.Advance(sizeof(int));
        return this;
    }

    public FrameWriter Long(long value)
    {
        BinaryPrimitives.WriteInt64BigEndian(_body.GetSpan(sizeof(long)), value);
        _body.Advance(sizeof(long));
        return this;
    }

    public FrameWriter Bool(bool value)
    {
        _body.Write([value ? (byte)1 : (byte)0]);
        return this;
    }

    public FrameWriter Bytes(ReadOnlySpan<byte> value)
    {
        Int(value.Length);
        _body.Write(value);
        return this;
    }

    public FrameWriter Text(string value) => Bytes(Encoding.UTF8.GetBytes(value));

    /// <summary>The fields written so far, behind their total length.</summary>
    public byte[] ToFrame() => new FrameWriter().Bytes(_body.WrittenSpan)._body.WrittenSpan.ToArray();
}
