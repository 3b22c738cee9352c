using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>Origins and tallies as bytes. Each starts with the version of its layout.</summary>
internal static class PackedEvidence
{
    private const byte Version = 2;
    private const byte NoSensor = byte.MaxValue;
    private const int BytesBeforeSlickId = 3 * sizeof(double) + 2;
    private const int BytesAfterSlickId = 6 * sizeof(double) + 1;

    public static byte[] Pack(IReadOnlyList<Origin> origins) => Pack(writer => Write(writer, origins));

    public static List<Origin> UnpackOrigins(byte[] bytes) => Unpack(bytes, ReadOrigins);

    /// <summary>Steps over the origins outside a box, which is many times quicker than reading them.</summary>
    public static List<Origin> UnpackOrigins(byte[] bytes, GeoBox box) => Unpack(bytes, reader =>
    {
        var (origins, count) = (new List<Origin>(), reader.Read7BitEncodedInt());
        for (var start = (int)reader.BaseStream.Position; count > 0; count--)
        {
            var position = new GeoPoint(BitConverter.ToDouble(bytes, start), BitConverter.ToDouble(bytes, start + sizeof(double)));
            if (box.Contains(position))
            {
                reader.BaseStream.Position = start;
                origins.Add(ReadOrigin(reader));
            }

            reader.BaseStream.Position = start + BytesBeforeSlickId;
            var idBytes = reader.Read7BitEncodedInt();
            start = (int)reader.BaseStream.Position + idBytes + BytesAfterSlickId;
        }

        return origins;
    });

    public static byte[] Pack(IReadOnlyDictionary<long, Tally> tallies) => Pack(writer =>
    {
        writer.Write7BitEncodedInt(tallies.Count);
        foreach (var (site, tally) in tallies)
        {
            long[] counts = [site, tally.Detections, tally.WithoutArea, tally.RadarDetections, tally.OpticalDetections];
            long[] sums = [tally.EastM, tally.NorthM, tally.SquaresM2, tally.AreaM2, tally.FirstSeen.UtcTicks, tally.LastSeen.UtcTicks];
            Array.ForEach([.. counts, .. sums], writer.Write);
            Write(writer, tally.Sample);
        }
    });

    public static Dictionary<long, Tally> UnpackTallies(byte[] bytes) => Unpack(bytes, reader =>
    {
        var tallies = new Dictionary<long, Tally>();
        for (var left = reader.Read7BitEncodedInt(); left > 0; left--)
        {
            tallies.Add(reader.ReadInt64(), ReadTally(reader));
        }

        return tallies;
    });

    private static Tally ReadTally(BinaryReader reader) => new()
    {
        Detections = (int)reader.ReadInt64(),
        WithoutArea = (int)reader.ReadInt64(),
        RadarDetections = (int)reader.ReadInt64(),
        OpticalDetections = (int)reader.ReadInt64(),
        EastM = reader.ReadInt64(),
        NorthM = reader.ReadInt64(),
        SquaresM2 = reader.ReadInt64(),
        AreaM2 = reader.ReadInt64(),
        FirstSeen = ReadTime(reader),
        LastSeen = ReadTime(reader),
        Sample = ReadOrigins(reader),
    };

    private static byte[] Pack(Action<BinaryWriter> write)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Version);
        write(writer);
        return bytes.ToArray();
    }

    private static T Unpack<T>(byte[] bytes, Func<BinaryReader, T> read)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        return reader.ReadByte() == Version
            ? read(reader)
            : throw new InvalidDataException($"Seep evidence has unknown layout {bytes[0]}.");
    }

    // NaN and the empty string stand for null.
    private static void Write(BinaryWriter writer, IReadOnlyList<Origin> origins)
    {
        writer.Write7BitEncodedInt(origins.Count);
        foreach (var origin in origins)
        {
            Write(writer, origin.Position);
            writer.Write(origin.Time.UtcTicks);
            writer.Write((byte)origin.Kind);
            writer.Write((byte?)origin.Sensor ?? NoSensor);
            writer.Write(origin.SlickId ?? "");
            Write(writer, origin.FarEnd);
            Write(writer, origin.Middle);
            writer.Write(origin.Likelihood);
            writer.Write(origin.AreaKm2 ?? double.NaN);
            writer.Write(origin.HasBrightTarget);
        }
    }

    private static List<Origin> ReadOrigins(BinaryReader reader) =>
        [.. Enumerable.Range(0, reader.Read7BitEncodedInt()).Select(_ => ReadOrigin(reader))];

    private static Origin ReadOrigin(BinaryReader reader) =>
        new(ReadPoint(reader), ReadTime(reader), (OriginKind)reader.ReadByte())
        {
            Sensor = reader.ReadByte() is not NoSensor and var sensor ? (Sensor)sensor : null,
            SlickId = reader.ReadString() is { Length: > 0 } id ? id : null,
            FarEnd = ReadPointOrNull(reader),
            Middle = ReadPointOrNull(reader),
            Likelihood = reader.ReadDouble(),
            AreaKm2 = reader.ReadDouble() is not double.NaN and var areaKm2 ? areaKm2 : null,
            HasBrightTarget = reader.ReadBoolean(),
        };

    private static void Write(BinaryWriter writer, GeoPoint? point)
    {
        writer.Write(point?.Longitude ?? double.NaN);
        writer.Write(point?.Latitude ?? double.NaN);
    }

    private static GeoPoint? ReadPointOrNull(BinaryReader reader) => ReadPoint(reader) is { Latitude: not double.NaN } point ? point : null;

    private static GeoPoint ReadPoint(BinaryReader reader) => new(reader.ReadDouble(), reader.ReadDouble());

    private static DateTimeOffset ReadTime(BinaryReader reader) => new(reader.ReadInt64(), TimeSpan.Zero);
}
