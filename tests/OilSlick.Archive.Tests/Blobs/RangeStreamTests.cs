namespace OilSlick.Archive.Tests;

public sealed class RangeStreamTests
{
    private readonly byte[] content = new byte[20 << 20];
    private int downloads;

    public RangeStreamTests() => new Random(1).NextBytes(content);

    [Fact]
    public void Any_range_reads_as_it_is_stored()
    {
        var random = new Random(2);
        using var stream = Open();
        for (var i = 0; i < 200; i++)
        {
            var wanted = new byte[random.Next(300_000)];
            var offset = (int)(stream.Position = i % 2 == 0 ? content.Length - random.Next(1 << 20) : stream.Position);
            var count = stream.ReadAtLeast(wanted, wanted.Length, throwOnEndOfStream: false);
            Assert.True(content.AsSpan(offset, Math.Min(wanted.Length, content.Length - offset)).SequenceEqual(wanted.AsSpan(0, count)));
        }
    }

    [Fact]
    public void Reading_row_by_row_takes_few_downloads()
    {
        using var stream = Open();
        stream.CopyTo(Stream.Null, bufferSize: 4096);
        Assert.InRange(downloads, 5, 10);
    }

    private RangeStream Open() => new(content.Length, (offset, bytes) =>
    {
        downloads++;
        content.AsSpan((int)offset, bytes.Count).CopyTo(bytes);
    });
}
