namespace OilSlick.Tables;

/// <summary>What a column can mean, and the headers that say so.</summary>
/// <param name="name">What messages and <c>--column</c> call it.</param>
/// <param name="headers">Its headers, the surest first, in small letters and digits only.</param>
/// <param name="qualifiers">Words that may come with a header without changing its meaning, such as its unit.</param>
internal sealed class Role(string name, string headers, string qualifiers = "")
{
    private const string Angle = "deg degs degree degrees decimal dec dd ddm dm dms wgs84 wgs 84 epsg4326 epsg 4326 in of centre center "
        + "origin seep surface position coord coordinate point";

    private const string When = "utc gmt z iso 8601 iso8601 of yyyy yy mm dd hh ss yyyymmdd hhmm hhmmss";

    private readonly string[] headers = headers.Split(' ');
    private readonly HashSet<string> qualifiers = [.. qualifiers.Split(' ')];

    /// <summary>The last three also mean length, so they come after x.</summary>
    public static Role Longitude { get; } = new(
        "longitude",
        "longitude lon long lng longitud längengrad boylam долгота 经度 経度 x länge længde lengde",
        $"{Angle} e w east west");

    public static Role Latitude { get; } = new(
        "latitude", "latitude lat latitud breitengrad enlem широта 纬度 緯度 y breite bredde", $"{Angle} n s north south");

    /// <summary>Stands in for the longitude under a projection, or where the table has none.</summary>
    public static Role Easting { get; } = new("easting", "easting east x e", "m metres meters ft feet utm coord coordinate point");

    public static Role Northing { get; } = new("northing", "northing north y n", "m metres meters ft feet utm coord coordinate point");

    public static Role[] LongitudeParts { get; } = Parts("longitude", ["longitude", "lon", "long"], "ew eorw");

    public static Role[] LatitudeParts { get; } = Parts("latitude", ["latitude", "lat"], "ns nors");

    public static Role Wkt { get; } = new("wkt", "wkt geometry geom thegeom wktgeom geometrywkt");

    public static Role Date { get; } = new(
        "date",
        "datetime basedatetime timestamp date acquisitiondate acqdate imagedate scenedate observationdate obsdate dateobserved "
            + "detectiondate acquired observed fecha dato tarih дата 日期 日付",
        When);

    public static Role Time { get; } = new(
        "time",
        "time timeday acquisitiontime acqtime imagetime scenetime observationtime obstime sensingtime utc hora heure время",
        When);

    /// <summary>Stands in for the time in exports of slicks and footprints: Cerulean's, KSAT's, a catalogue's, or KML.</summary>
    public static Role Start { get; } = new(
        "start",
        "slicktimestamp slicktimes detectiontime acquisitiondatetime acquisitionstart sensingstart sensingdate startdatetime starttime "
            + "beginposition startdate start when begin",
        When);

    public static Role Image { get; } = new(
        "image",
        "image imagename imageid scene scenename sceneid s1sceneid s1scene productid productname product granule granulename");

    public static Role Mission { get; } = new("mission", "mission satellite sensor");

    public static Role Probability { get; } = new("probability", "probability prob machineconfidence machineco");

    public static Role Zone { get; } = new("zone", "timezone tz utcoffset");

    public static Role Year { get; } = new("year", "year yyyy yr");

    public static Role Month { get; } = new("month", "month");

    public static Role Day { get; } = new("day", "day");

    public static Role Name { get; } = new(
        "name",
        "name vesselname shipname seepname platformname structurename strname facilityname wreckname pipelinename sitename "
            + "nombre nom nome navn naam имя название label title seep platform wreck pipeline site vessel ship seepid siteid id");

    /// <summary>In the US Gulf of Mexico, thousands of platforms are named "A", and the complex tells them apart.</summary>
    public static Role Complex { get; } = new("complex", "complexid complexidnum");

    public static Role Installed { get; } = new(
        "installed",
        "installed install installation installda installdat installati inst built commissioned sunk startdate startyear validfrom",
        $"{When} date year on");

    public static Role Removed { get; } = new(
        "removed",
        "removed removal remove removalda removaldat decommissioned decommissioning decom enddate endyear validto until",
        $"{When} date year on");

    public static Role Mmsi { get; } = new("mmsi", "mmsi ssvid", "number vessel ship");

    public static Role Speed { get; } = new("speed", "sog speedoverground speed", "kn kt kts knots");

    public static Role Course { get; } = new("course", "cog courseoverground course", "deg degrees");

    public static Role MobileType { get; } = new("mobile-type", "typeofmobile");

    public string Label { get; } = name;

    /// <summary>How surely a header names this role: the lower the surer, and null for not at all.</summary>
    public int? Rank(string[] words)
    {
        var exact = Array.IndexOf(headers, string.Concat(words));
        var bare = Array.FindAll(words, word => !IsQualifier(word));
        var qualified = Array.IndexOf(headers, string.Concat(bare));
        return exact >= 0 ? 100 * exact : qualified >= 0 ? 100 * qualified + words.Length - bare.Length : null;
    }

    public bool IsQualifier(string word) => qualifiers.Contains(word);

    /// <summary>The minutes, seconds and hemisphere, where each has a column of its own.</summary>
    private static Role[] Parts(string axis, string[] stems, string letters)
    {
        return
        [
            new($"{axis}-minutes", Join("minutes", "min", "mins", "minute", "m"), "decimal dec"),
            new($"{axis}-seconds", Join("seconds", "sec", "secs", "second"), "decimal dec"),
            new($"{axis}-hemisphere", $"{Join(["hemisphere", "hemi", "hem", "direction", "dir", "ref", .. letters.Split(' ')])} {letters}"),
        ];

        string Join(params string[] endings) => string.Join(' ', stems.SelectMany(stem => endings.Select(ending => stem + ending)));
    }
}
