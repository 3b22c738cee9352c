using System.CommandLine;
using OilSlick.Domain;

namespace OilSlick.Cli;

/// <summary>An area and a period.</summary>
internal sealed class FilterFlags(Command command)
{
    private readonly Option<GeoBox?> box = Flags.Parsed<GeoBox?>(
        command, "--bbox", "W,S,E,N", "Only within these degrees. West may exceed east, across the antimeridian.", text => ParseBox(text));

    private readonly Option<DateTimeOffset?> from = Flags.Parsed<DateTimeOffset?>(
        command, "--from", "TIME", "Only from this year, month, day or time (UTC).", text => TimeText.Start(text));

    private readonly Option<DateTimeOffset?> to = Flags.Parsed<DateTimeOffset?>(
        command, "--to", "TIME", "Only up to and including this year, month, day or time.", text => TimeText.End(text));

    public ArchiveFilter Filter(ParseResult parsed) => parsed.GetValue(from) > parsed.GetValue(to)
        ? throw new UsageException("--from is later than --to.")
        : new(parsed.GetValue(box), parsed.GetValue(from), parsed.GetValue(to));

    public static GeoBox ParseBox(string text)
    {
        if (text.Split(',') is not [var west, var south, var east, var north])
        {
            throw new FormatException("give west, south, east and north in degrees, such as 40.5,41.5,42,42.5.");
        }

        var box = new GeoBox(
            Flags.ParseNumber(west, -360.0, 360), Flags.ParseNumber(south, -90.0, 90), Flags.ParseNumber(east, -360.0, 360),
            Flags.ParseNumber(north, -90.0, 90));
        return box.South > box.North ? throw new FormatException("south is greater than north. The order is west, south, east, north.")
            : box.East - box.West >= 360 ? box with { West = -180, East = 180 }
            : box with { West = GeoPoint.Unwrap(box.West), East = GeoPoint.Unwrap(box.East) };
    }
}
