namespace OilSlick.Tables;

/// <summary>The columns that one kind of table may have, beside its position.</summary>
/// <param name="Needs">Each entry lists the ways to meet one need, and each way is a set of columns.</param>
/// <param name="Optional">Columns that are read if they are there.</param>
internal sealed record TableKind(Role[][][] Needs, Role[] Optional)
{
    private static readonly Role[][] AnyDate = [[Role.Date], [Role.Time], [Role.Year, Role.Month, Role.Day]];

    public static Role[][] AnyPosition { get; } = [[Role.Longitude, Role.Latitude], [Role.Easting, Role.Northing], [Role.Wkt]];

    public static TableKind Origins { get; } = new([AnyDate], [Role.Zone, Role.Name]);

    public static TableKind KnownSeeps { get; } = new([], [Role.Name]);

    public static TableKind Infrastructure { get; } = new([], [Role.Name, Role.Complex, Role.Installed, Role.Removed]);

    public static TableKind Ais { get; } = new([[[Role.Mmsi]], AnyDate], [Role.Zone, Role.Name, Role.Speed, Role.Course, Role.MobileType]);

    /// <summary>The ways in which slicks and footprints give their time in columns of its own.</summary>
    public static Role[][] AnyTime { get; } = [.. AnyDate, [Role.Start]];

    public static TableKind Slicks { get; } = OfShapes(Role.Name, Role.Probability);

    public static TableKind Footprints { get; } = OfShapes();

    /// <summary>Whether its rows are lines or polygons, of which columns of coordinates could hold only one point.</summary>
    public bool HoldsShapes { get; private init; }

    /// <summary>The ways to give a position. A table that has none is asked for the first.</summary>
    public Role[][] Positions => HoldsShapes ? [[Role.Wkt], .. AnyPosition] : AnyPosition;

    public Role[] Roles { get; } =
    [
        .. Needs.Prepend(AnyPosition).SelectMany(need => need.SelectMany(way => way)),
        .. Role.LongitudeParts,
        .. Role.LatitudeParts,
        .. Optional,
    ];

    /// <summary>No column is needed, since the time may be in an image's name under any header.</summary>
    private static TableKind OfShapes(params Role[] others) =>
        new([], [.. AnyTime.SelectMany(way => way), Role.Zone, Role.Image, Role.Mission, .. others]) { HoldsShapes = true };
}
