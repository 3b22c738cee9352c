using System.CommandLine;
using OilSlick.Tables;

namespace OilSlick.Cli;

/// <summary>How a user settles what a table leaves open.</summary>
internal sealed class TableFlags
{
    private readonly Option<string?> dateOrder;
    private readonly Option<string?> encoding;
    private readonly Option<string?> crs;
    private readonly Option<string?> layer;
    private readonly Option<string[]> columns;
    private readonly Option<bool> skipBadRows;

    public TableFlags(Command command)
    {
        dateOrder = Flags.Choice(command, "--date-order", "How to read a date such as 01/02/2021.", ["dmy", "mdy", "ymd"]);
        encoding = Flags.Text(command, "--encoding", "NAME", "The text's encoding, such as windows-1251.");
        crs = Flags.Text(command, "--crs", "EPSG:N", "The coordinates' reference system, where the file does not give it.");
        layer = Flags.Text(command, "--layer", "NAME", "The layer, worksheet or file in a zip, where there are several.");
        command.Add(columns = new("--column")
        {
            Description = "Which column holds what, such as latitude=Northing. May be repeated.",
            HelpName = "ROLE=HEADER",
        });
        skipBadRows = Flags.Switch(command, "--skip-bad-rows", "Leave out rows that cannot be read, instead of refusing the table.");
    }

    public TableOptions Options(ParseResult parsed) => new()
    {
        DateOrder = parsed.GetValue(dateOrder) is { } order ? Enum.Parse<DateOrder>(order, ignoreCase: true) : null,
        Encoding = parsed.GetValue(encoding),
        Crs = parsed.GetValue(crs),
        Layer = parsed.GetValue(layer),
        Columns = parsed.GetValue(columns) ?? [],
        SkipBadRows = parsed.GetValue(skipBadRows),
    };
}
