using System.Net;
using System.Text.RegularExpressions;
using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Tables;

namespace OilSlick.Server;

/// <summary>Seeps as one page that needs no server and no network: a map, a table, and the evidence for the best of them.</summary>
internal static partial class HtmlReport
{
    private const int MostRows = 2_000;

    public static bool IsNamed(string path) => Path.GetExtension(path).ToLowerInvariant() is ".html" or ".htm";

    /// <param name="archive">Where the evidence is.</param>
    /// <param name="seeps">Best first.</param>
    /// <param name="filter">The place and period that they are of.</param>
    /// <param name="remark">A sentence for the reader, if there is something to know about the data.</param>
    public static string Page(ArchiveStore archive, IReadOnlyList<Seep> seeps, ArchiveFilter filter, string remark = "")
    {
        List<Seep> shown = [.. seeps.Take(MostRows)];
        var (evidence, assets) = (SeepEvidence.Gather(archive, shown, filter), new ReportAssets());
        var parts = new Dictionary<string, string>
        {
            ["title"] = Text($"Oil seeps in {archive.Name}"),
            ["lead"] = Text($"{Lead(archive, seeps, filter)} {remark}"),
            ["rows"] = string.Concat(shown.Select((seep, rank) => Row(seep, hasSection: rank < evidence.Count))),
            ["left_out"] = (seeps.Count > shown.Count ? $"The table stops at {MostRows:N0} rows. " : "")
                + (seeps.Count > evidence.Count ? $"The evidence follows for the first {evidence.Count}." : ""),
            ["sections"] = string.Concat(evidence.Select(Section)),
            ["icon"] = ReportAssets.Icon,
            ["styles"] = ReportAssets.Styles,
            ["imports_hash"] = assets.ImportsHash,
            ["scripts"] = assets.Scripts(ReportData.Of(archive, shown, evidence, filter)),
        };

        // One pass, so that nothing that was filled in is read as a placeholder.
        return Placeholder().Replace(PageFiles.Read("report.html"), placeholder => parts[placeholder.Groups[1].Value]);
    }

    /// <summary>The file is replaced. Missing folders are made.</summary>
    public static void Save(string path, string page)
    {
        try
        {
            using var draft = new DraftFolder(path);
            File.WriteAllText(draft.FilePath, page);
            draft.Publish([]);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, $"It cannot be written. {failure.Message}", failure);
        }
    }

    private static string Lead(ArchiveStore archive, IReadOnlyList<Seep> seeps, ArchiveFilter filter)
    {
        var times = archive.Scenes.List(filter).Where(scene => scene.Method is not null).Select(scene => scene.Time).ToList();
        var counts = Enum.GetValues<Confidence>()
            .Reverse()
            .Select(level => $"{seeps.Count(seep => seep.Confidence == level):N0} {SeepLayer.Word(level)}");
        var basis = times.Count > 0
            ? $" From {times.Count:N0} scene{(times.Count == 1 ? "" : "s")} of {times[0]:yyyy-MM-dd} to {times[^1]:yyyy-MM-dd}."
            : "";
        return (seeps.Count > 0 ? $"By confidence: {string.Join(", ", counts)}." : "No seep was found.") + basis;
    }

    private static string Row(Seep seep, bool hasSection)
    {
        var name = hasSection ? $"""<a href="#{Text(seep.Id)}">{Name(seep)}</a>""" : Name(seep);
        string[] numbers =
        [
            $"{seep.Position.Latitude:0.0000}", $"{seep.Position.Longitude:0.0000}", $"{seep.UncertaintyM:N0}",
            $"{seep.Detections}", $"{seep.Looks}", $"{seep.DetectionRate:0%}",
            seep.QValue < 1e-12 ? "&lt; 1e-12" : seep.QValue < 0.001 ? $"{seep.QValue:0e-0}" : $"{seep.QValue:G2}",
        ];
        return $"""
            <tr id="row-{Text(seep.Id)}"><td>{name}</td><td>{Badge(seep, "")}</td>
            {string.Concat(numbers.Select(number => $"""<td class="number">{number}</td>"""))}
            <td>{seep.FirstSeen:yyyy-MM-dd}</td><td>{seep.LastSeen:yyyy-MM-dd}</td></tr>
            """;
    }

    private static string Section(SeepEvidence evidence) => $"""
        <section id="{Text(evidence.Seep.Id)}"><h2>{Name(evidence.Seep)} {Badge(evidence.Seep, " confidence")}</h2>
        <div class="evidence"></div>
        <div class="pictures">{string.Concat(evidence.Pictures.Select(each => Figure(each.Slick, each.Picture)))}</div></section>
        """;

    private static string Figure(Slick slick, SlickPicture picture) => $"""
        <figure><div class="frame"><img alt="The image round a slick" src="{ReportAssets.DataUrl(MediaTypes.Png, picture.Png)}"
        data-slick="{Text(slick.Id)}" data-box="{picture.Box.ToJson().ToJsonString()}"></div>
        <figcaption>{slick.Time:yyyy-MM-dd HH:mm} UTC · {slick.AreaKm2:0.0#} km²
        {(slick.Wind is { } wind ? $"· wind {wind.SpeedMs:0.0} m/s" : "")}</figcaption></figure>
        """;

    private static string Badge(Seep seep, string suffix) =>
        $"""<span class="badge {SeepLayer.Word(seep.Confidence)}">{SeepLayer.Word(seep.Confidence)}{suffix}</span>"""
        + (seep.Source == OilSource.Seep ? "" : $""" <span class="badge">{SeepLayer.Word(seep.Source)}</span>""");

    private static string Name(Seep seep) => Text(seep.Name ?? seep.Id);

    private static string Text(string text) => WebUtility.HtmlEncode(text);

    [GeneratedRegex(@"\$(\w+)\$")]
    private static partial Regex Placeholder();
}
