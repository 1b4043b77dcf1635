namespace MapperGen.MySql;

/// <summary>What the driver reads as the file: one chunk's data after another.</summary>
/// <param name="data">Holds the first chunk.</param>
/// <param name="refill">Puts the next one in its place, if there is one.</param>
internal sealed class LoadFile(LoadData data, Func<bool> refill) : Stream
{
    private int _taken;
    private bool _hasEnded;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(Span<byte> buffer)
    {
        if (!_hasEnded && _taken == data.Bytes.Length)
        {
            _hasEnded = !refill();
            _taken = 0;
        }

        var count = _hasEnded ? 0 : Math.Min(buffer.Length, data.Bytes.Length - _taken);
        data.Bytes.Slice(_taken, count).CopyTo(buffer);
        _taken += count;
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        Task.FromResult(Read(buffer, offset, count));

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) => new(Read(buffer.Span));

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
