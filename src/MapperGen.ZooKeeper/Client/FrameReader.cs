using System.Buffers.Binary;
using System.Text;

namespace MapperGen.ZooKeeper;

/// <summary>Reads the fields of one frame. Every length comes from the network, so each is checked before anything is allocated.</summary>
internal sealed class FrameReader(byte[] body)
{
    /// <summary>Room for the largest node that is read, and for the names of many thousands.</summary>
    public const int MaxBytes = 4 * 1024 * 1024;

    private int _position;

    public static async Task<FrameReader> ReceiveAsync(Stream stream, CancellationToken token)
    {
        var prefix = new byte[sizeof(int)];
        await stream.ReadExactlyAsync(prefix, token).ConfigureAwait(false);
        var length = BinaryPrimitives.ReadInt32BigEndian(prefix);
        if (length is < 0 or > MaxBytes)
        {
            throw Malformed($"a frame whose length is outside 0 to {MaxBytes} bytes");
        }

        var body = new byte[length];
        await stream.ReadExactlyAsync(body, token).ConfigureAwait(false);
        return new(body);
    }

    public static InvalidDataException Malformed(string what) =>
        new($"It sent {what}. Check that this is ZooKeeper's client port, without TLS.");

    public int Int() => BinaryPrimitives.ReadInt32BigEndian(Take(sizeof(int)));

    public long Long() => BinaryPrimitives.ReadInt64BigEndian(Take(sizeof(long)));

    public void Skip(int count) => Take(count);

    /// <summary>A null buffer, whose length is -1, reads as empty.</summary>
    public byte[] Bytes()
    {
        var length = Int();
        return length == -1 ? [] : Take(length).ToArray();
    }

    public List<string> Texts()
    {
        var count = Int();
        if (count < 0)
        {
            throw Malformed("a list of negative length");
        }

        // The list grows as items arrive, since the count may be a lie.
        var texts = new List<string>();
        while (texts.Count < count)
        {
            texts.Add(Encoding.UTF8.GetString(Bytes()));
        }

        return texts;
    }

    private ReadOnlySpan<byte> Take(int count)
    {
        if (count < 0 || count > body.Length - _position)
        {
            throw Malformed("a field that does not fit its frame");
        }

        _position += count;
        return body.AsSpan(_position - count, count);
    }
}
