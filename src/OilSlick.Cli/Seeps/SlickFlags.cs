using System.CommandLine;
using OilSlick.Server;
using OilSlick.Tables;

namespace OilSlick.Cli;

/// <summary>The flags that only <c>import slicks</c> has.</summary>
internal sealed class SlickFlags
{
    private readonly Option<DateTimeOffset?> time;
    private readonly Option<string?> footprints;
    private readonly Option<string?> layer;
    private readonly Option<string?> crs;
    private readonly Option<string[]> columns;

    public SlickFlags(Command command)
    {
        time = Flags.Parsed<DateTimeOffset?>(
            command, "--time", "TIME", "When all the slicks were seen (UTC), if the file does not say.", text => TimeText.Start(text));
        footprints = Flags.Text(
            command, "--footprints", "FILE", "The scenes that were examined, those with no slick too: a polygon and a time for each.");
        layer = Flags.Text(command, "--footprints-layer", "NAME", "As --layer, for the footprints.");
        crs = Flags.Text(command, "--footprints-crs", "EPSG:N", "As --crs, for the footprints.");
        command.Add(columns = new("--footprints-column") { Description = "As --column, for the footprints.", HelpName = "ROLE=HEADER" });
    }

    public DateTimeOffset? Time(ParseResult parsed) => parsed.GetValue(time);

    /// <param name="parsed">The command line.</param>
    /// <param name="shared">The options of the slicks, of which the footprints take those that they have no flag for.</param>
    public FootprintTable? Footprints(ParseResult parsed, TableOptions shared)
    {
        var options = shared with { Layer = parsed.GetValue(layer), Crs = parsed.GetValue(crs), Columns = parsed.GetValue(columns) ?? [] };
        return (parsed.GetValue(footprints), options) switch
        {
            ("", _) => throw new UsageException("The file of --footprints is empty."),
            ({ } file, _) => new(file, file, options),
            (null, { Layer: null, Crs: null, Columns.Count: 0 }) => null,
            _ => throw new UsageException("--footprints-layer, --footprints-crs and --footprints-column need --footprints."),
        };
    }
}
