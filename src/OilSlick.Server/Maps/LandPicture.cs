using System.Runtime.CompilerServices;
using OilSlick.Domain;
using OilSlick.Imaging;
using OilSlick.Pipeline;
using OilSlick.Products;

namespace OilSlick.Server;

/// <summary>The base map: the coastline that masks land in detection, drawn in Web Mercator.</summary>
internal static class LandPicture
{
    // Each pixel is sampled this many times each way, to smooth the shore.
    private const int Samples = 4;
    private const int Shades = Samples * Samples;

    private static readonly byte[] Sea = [0xf1, 0xf5, 0xf8], Shore = [0xa9, 0xa4, 0x93], Land = [0xe6, 0xe0, 0xcf];

    private static readonly byte[] Palette =
    [
        .. from shade in Enumerable.Range(0, Shades + 1)
           from channel in Enumerable.Range(0, 3)
           select (byte)double.Lerp(Shore[channel], (2 * shade < Shades ? Sea : Land)[channel], Math.Pow(2.0 * shade / Shades - 1, 2)),
    ];

    /// <summary>A PNG. The box's longitudes may run past 180 degrees.</summary>
    public static byte[] Draw(GeoBox box, int width, int height)
    {
        var shades = new byte[width * height];
        var scanlines = new Scanlines(Samples * width, Samples * height);
        for (var south = Math.Floor(box.South); south < box.North && File.Exists(Coastline.InstalledPath); south++)
        {
            var bins = Coastline.Read(Coastline.InstalledPath, box with { South = south, North = south + 1 });
            foreach (var line in bins.SelectMany(bin => bin))
            {
                Trace(line, box, Samples * width, Samples * height, scanlines);
            }

            scanlines.Fill((row, start, end) => Shade(shades.AsSpan(row / Samples * width, width), start, end));
        }

        using var png = new MemoryStream();
        PngEncoder.Write(png, width, height, Palette, (y, row) => shades.AsSpan(y * width, width).CopyTo(row));
        return png.ToArray();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Trace(GeoPoint[] line, GeoBox box, int width, int height, Scanlines scanlines)
    {
        var top = MapTile.Northing(box.North);
        var (scaleX, scaleY) = (width / (box.East - box.West), height / (top - MapTile.Northing(box.South)));
        double lastX = 0, lastY = 0;
        for (var i = 0; i < line.Length; i++)
        {
            var (x, y) = ((line[i].Longitude - box.West) * scaleX, (top - MapTile.Northing(line[i].Latitude)) * scaleY);
            if (i > 0)
            {
                scanlines.Add(lastX, lastY, x, y);
            }

            (lastX, lastY) = (x, y);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Shade(Span<byte> row, int start, int end)
    {
        for (var sample = start; sample < end; sample++)
        {
            row[sample / Samples] = (byte)Math.Min(Shades, row[sample / Samples] + 1);
        }
    }
}
