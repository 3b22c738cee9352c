using System.CommandLine;
using OilSlick.Archive;
using OilSlick.Domain;

namespace OilSlick.Cli;

internal sealed class SlicksCommand : Subcommand
{
    private readonly ArchiveFlags archiveFlags;
    private readonly ListingFlags listing;

    public SlicksCommand()
        : base("slicks", "List or export an archive's slicks.", "slicks --bbox 41,41.8,41.6,42.2", "slicks --out slicks.geojson") =>
        (archiveFlags, listing) = (new(this), new(this));

    protected override Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var filter = listing.Filter(parsed);
        return archiveFlags.ReadAsync(parsed, archive => Show(parsed, archive.Slicks(filter)), cancellation);
    }

    private void Show(ParseResult parsed, IEnumerable<Slick> slicks) =>
        listing.Show(parsed, SlickLayer.Of(slicks), () => TextTable.Print(
            slicks,
            new("Slick", slick => slick.Id),
            new("Time", slick => TimeText.Of(slick.Time)),
            new("Longitude", slick => $"{slick.Head.Position.Longitude:0.0000}", IsNumber: true),
            new("Latitude", slick => $"{slick.Head.Position.Latitude:0.0000}", IsNumber: true),
            new("Probability", slick => $"{slick.Probability:0.00}", IsNumber: true),
            new("Area km²", slick => $"{slick.AreaKm2:0.00}", IsNumber: true),
            new("Length km", slick => $"{slick.LengthKm:0.0}", IsNumber: true),
            new("Contrast dB", slick => $"{slick.ContrastDb:0.0}", IsNumber: true),
            new("Wind m/s", slick => $"{slick.Wind?.SpeedMs:0.0}", IsNumber: true),
            new("Seeps", slick => string.Join(' ', slick.SeepIds))));
}
