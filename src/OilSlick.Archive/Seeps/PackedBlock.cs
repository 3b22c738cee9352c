namespace OilSlick.Archive;

/// <summary>
/// A block of sums as a version byte and runs of equal sums: most blocks are nearly empty, or have the same looks throughout.
/// A run is its length, passes and weight, each in seven bits a byte, low bits first.
/// </summary>
internal static class PackedBlock
{
    private const byte Version = 1;
    private const int MaxBytesPerRun = 15;
    private const int More = 0x80;

    public static byte[] Pack(ReadOnlySpan<NodeSum> block)
    {
        Span<byte> bytes = stackalloc byte[1 + NodeBlock.Length * MaxBytesPerRun];
        var length = 0;
        bytes[length++] = Version;
        for (int start = 0, end = 1; start < block.Length; end++)
        {
            if (end == block.Length || block[end] != block[start])
            {
                Write(bytes, ref length, end - start);
                Write(bytes, ref length, block[start].Passes);
                Write(bytes, ref length, block[start].Weight);
                start = end;
            }
        }

        return bytes[..length].ToArray();
    }

    public static NodeBlock Unpack(byte[] bytes)
    {
        if (bytes[0] != Version)
        {
            throw new InvalidDataException($"A region's sums have unknown layout {bytes[0]}.");
        }

        var block = new NodeSum[NodeBlock.Length];
        for (int start = 0, position = 1; start < block.Length;)
        {
            var end = start + Read(bytes, ref position);
            var sum = new NodeSum(Read(bytes, ref position), Read(bytes, ref position));
            while (start < end)
            {
                block[start++] = sum;
            }
        }

        return new(block);
    }

    private static void Write(Span<byte> bytes, ref int position, int value)
    {
        for (; value >= More; value >>= 7)
        {
            bytes[position++] = (byte)(value | More);
        }

        bytes[position++] = (byte)value;
    }

    private static int Read(byte[] bytes, ref int position)
    {
        var (value, shift) = (0, 0);
        for (; bytes[position] >= More; shift += 7)
        {
            value |= (bytes[position++] - More) << shift;
        }

        return value | bytes[position++] << shift;
    }
}
