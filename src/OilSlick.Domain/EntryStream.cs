using System.IO.Compression;
using System.IO.Hashing;

namespace OilSlick.Domain;

/// <summary>One file of a zip or tar, with a handle of its own, so that it serves any thread. It ends at its declared length.</summary>
/// <param name="content">From the file's start.</param>
/// <param name="length">In bytes.</param>
/// <param name="owner">Disposed of with it.</param>
/// <param name="zipped">Its entry in a zip, whose checksum is then tested at the end, as <see cref="ZipArchive"/> does not.</param>
internal sealed class EntryStream(Stream content, long length, IDisposable owner, ZipArchiveEntry? zipped = null) : Stream
{
    private readonly Crc32 checksum = new();
    private long position;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => length;

    public override long Position { get => position; set => throw new NotSupportedException(); }

    public static EntryStream InZip(string zipPath, int index)
    {
        var zip = new ZipArchive(new FileStream(zipPath, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 1 << 16));
        try
        {
            var entry = zip.Entries[index];
            return new(entry.IsEncrypted ? throw new InvalidDataException("It needs a password.") : entry.Open(), entry.Length, zip, entry);
        }
        catch
        {
            zip.Dispose();
            throw;
        }
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        var count = content.Read(buffer[..(int)Math.Min(buffer.Length, Length - position)]);
        position += count;
        checksum.Append(buffer[..count]);
        return count > 0 || buffer.IsEmpty || zipped is null || checksum.GetCurrentHashAsUInt32() == zipped.Crc32
            ? count
            : throw new InvalidDataException($"The checksum of {zipped.Name} is wrong.");
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            content.Dispose();
            owner.Dispose();
        }

        base.Dispose(disposing);
    }
}
