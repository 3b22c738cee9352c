using System.Buffers;

namespace OilSlick.Archive;

/// <summary>
/// A seekable stream over ranged downloads. It reads further ahead the longer its caller keeps going forward,
/// so that a header costs little and a strip few requests.
/// </summary>
/// <param name="length">Of the whole.</param>
/// <param name="download">Fills the bytes from an offset.</param>
/// <param name="leastRead">The size of a download after a jump.</param>
internal sealed class RangeStream(long length, Action<long, ArraySegment<byte>> download, int leastRead = 64 << 10) : Stream
{
    private const int MostReadAhead = 4 << 20;

    private ArraySegment<byte> held = ArraySegment<byte>.Empty;
    private long heldFrom;

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => length;

    public override long Position { get; set; }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        if (Position >= length || buffer.IsEmpty)
        {
            return 0;
        }

        if (Position < heldFrom || Position >= heldFrom + held.Count)
        {
            Fill(buffer.Length);
        }

        var ready = held.AsSpan((int)(Position - heldFrom));
        var count = Math.Min(ready.Length, buffer.Length);
        ready[..count].CopyTo(buffer);
        Position += count;
        return count;
    }

    public override long Seek(long offset, SeekOrigin origin) =>
        Position = offset + origin switch { SeekOrigin.Current => Position, SeekOrigin.End => length, _ => 0 };

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        Release();
        base.Dispose(disposing);
    }

    private void Fill(int wanted)
    {
        var isOnward = Position >= heldFrom && Position <= heldFrom + 2L * held.Count;
        var ahead = Math.Min(Math.Max(wanted, isOnward ? 4L * held.Count : 0), MostReadAhead);
        var count = (int)Math.Min(Math.Max(ahead, leastRead), length - Position);
        Release();
        var bytes = new ArraySegment<byte>(ArrayPool<byte>.Shared.Rent(count), 0, count);
        download(Position, bytes);
        (held, heldFrom) = (bytes, Position);
    }

    private void Release()
    {
        ArrayPool<byte>.Shared.Return(held.Array!);
        held = ArraySegment<byte>.Empty;
    }
}
