using System.CommandLine;
using OilSlick.Domain;

namespace OilSlick.Cli;

/// <summary>The flags that override what a product says, or what is assumed of it.</summary>
internal sealed class ProductFlags(Command command)
{
    private readonly Option<DateTimeOffset?> time = Flags.Parsed<DateTimeOffset?>(
        command, "--time", "TIME", "When the scene was taken (UTC), if it does not say.", text => TimeText.Start(text));

    private readonly Option<string?> units = Flags.Choice(
        command,
        "--units",
        "What a processed image holds: sigma0 on one of three scales, uncalibrated amplitude, or reflectance. [default: worked out]",
        ["db", "power", "amplitude", "stretched", "reflectance"]);

    private readonly Option<string?> band = Flags.Text(
        command, "--band", "NAME|N", "The polarisation or band to read. [default: VV, else HH; the near infrared]");

    private readonly Option<double?> incidence = Flags.Number(
        command, "--incidence", "DEGREES", "The incidence angle of a processed image. [default: from its band of angles]", 10.0, 70);

    public ReadOptions Options(ParseResult parsed) => new()
    {
        Time = parsed.GetValue(time),
        Units = parsed.GetValue(units) switch
        {
            "db" => PixelUnits.Decibels,
            "power" => PixelUnits.Power,
            "amplitude" => PixelUnits.Amplitude,
            "stretched" => PixelUnits.Stretched,
            "reflectance" => PixelUnits.Reflectance,
            _ => null,
        },
        Band = parsed.GetValue(band),
        IncidenceDeg = parsed.GetValue(incidence),
    };
}
