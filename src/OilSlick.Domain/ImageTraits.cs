namespace OilSlick.Domain;

/// <summary>Its values are a stored format.</summary>
internal enum Sensor
{
    Radar = 0,
    Optical = 1,
}

/// <summary>What a method may need to know of the sensor.</summary>
/// <param name="Mission">Such as S1A or ENVISAT; null where unknown.</param>
/// <param name="Mode">Such as IW, IMP or WSM.</param>
/// <param name="Polarisation">Of the band that is read.</param>
/// <param name="IsCalibrated">Whether the pixels are sigma0 or reflectance, and not power times an unknown factor.</param>
/// <param name="Looks">The equivalent number of looks of a working pixel; null where unknown.</param>
internal sealed record ImageTraits(string? Mission, string? Mode, string? Polarisation, bool IsCalibrated, double? Looks)
{
    public Sensor Sensor { get; init; }

    /// <summary>The mode of an optical product is its instrument.</summary>
    public static ImageTraits Optical(string? mission, string? instrument, bool isCalibrated = true) =>
        new(mission, instrument, Polarisation: null, isCalibrated, Looks: null) { Sensor = Sensor.Optical };
}
