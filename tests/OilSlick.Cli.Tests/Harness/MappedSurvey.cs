namespace OilSlick.Cli.Tests;

/// <summary>Tables of an analyst who examined 15 monthly scenes, and in the first 12 drew a slick from 10 E, 40 N.</summary>
internal static class MappedSurvey
{
    /// <summary>The last outline crosses itself.</summary>
    public static string WriteSlicks(string path) => Write(path, 12, month =>
    {
        var (north, east) = Math.SinCos(month * 2.4);
        string At(double along, double across) =>
            $"{10 + along * east - across * north:0.######} {40 + along * north + across * east:0.######}";
        return month < 11
            ? $"POLYGON ((10 40, {At(0.06, -0.001)}, {At(0.06, 0.001)}, 10 40))"
            : $"POLYGON ((10 40, {At(0.05, -0.001)}, {At(0.06, 0.001)}, {At(0.06, -0.001)}, {At(0.05, 0.001)}, 10 40))";
    });

    public static string WriteFootprints(string path) =>
        Write(path, 15, _ => "POLYGON ((9.5 39.5, 10.5 39.5, 10.5 40.5, 9.5 40.5, 9.5 39.5))");

    private static string Write(string path, int months, Func<int, string> shape)
    {
        var first = new DateTime(2019, 1, 15, 5, 30, 0);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        var rows = Enumerable.Range(0, months).Select(month => $"\"{shape(month)}\",S1A_{first.AddMonths(month):yyyyMMddTHHmmss}");
        File.WriteAllLines(path, ["wkt,image", .. rows]);
        return path;
    }
}
