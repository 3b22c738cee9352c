using System.CommandLine;
using OilSlick.Domain;

namespace OilSlick.Cli;

/// <summary>The flags behind <see cref="ReadOptions"/>. Paths are made absolute, since a run may be resumed from another folder.</summary>
internal sealed class ReadFlags(Command command)
{
    private readonly Option<double?> pixelSize = Flags.Number(
        command,
        "--pixel-size",
        "METRES",
        $"The working pixel size. [default: {ReadOptions.DefaultPixelSizeM}; "
        + $"for the learned method, the image's own from {ReadOptions.MinKeptPixelSizeM} up]",
        1.0,
        2000);

    private readonly Option<double?> sourcePixelSize = Flags.Number(
        command, "--source-pixel-size", "METRES", "The pixel size of a plain picture. [default: the working size]", 0.1, 2000);

    private readonly Option<(double? SpeedMs, string? File)> wind = Flags.Parsed(
        command, "--wind", "M_PER_S|FILE", "A wind speed, or a netCDF or GRIB file such as ERA5's. [default: from the image]", ParseWind);

    private readonly Option<string?> land = Flags.Text(
        command, "--land", "FILE|none", "A vector file of land polygons, or none to mask no land. [default: the built-in coastline]");

    private readonly Option<double?> landBuffer = Flags.Number(
        command, "--land-buffer", "METRES", $"Water to mask beside land. [default: {ReadOptions.DefaultLandBufferM}]", 0.0, 20_000);

    private readonly ProductFlags product = new(command);

    /// <exception cref="InputException">A file is missing, which would fail every scene alike.</exception>
    public ReadOptions Options(ParseResult parsed)
    {
        var (speedMs, windFile) = parsed.GetValue(wind);
        var landFile = parsed.GetValue(land);
        return product.Options(parsed) with
        {
            PixelSizeM = parsed.GetValue(pixelSize),
            SourcePixelSizeM = parsed.GetValue(sourcePixelSize),
            WindMs = speedMs,
            WindFile = Existing(windFile, "Give --wind a netCDF or GRIB file, or a speed such as 5.5."),
            Land = ReadOptions.NoLand.Equals(landFile, StringComparison.OrdinalIgnoreCase)
                ? ReadOptions.NoLand
                : Existing(landFile, "Give --land a vector file, or none."),
            LandBufferM = parsed.GetValue(landBuffer) ?? ReadOptions.DefaultLandBufferM,
        };
    }

    private static (double? SpeedMs, string? File) ParseWind(string text) =>
        !File.Exists(text) && (text.Length == 0 || double.TryParse(text, out _)) ? (Flags.ParseNumber(text, 0.0, 60), null) : (null, text);

    private static string? Existing(string? path, string wayOut) =>
        path is null ? null
        : File.Exists(path) ? Path.GetFullPath(path)
        : throw new InputException(path, $"There is no such file. {wayOut}");
}
