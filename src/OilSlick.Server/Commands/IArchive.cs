using System.Text.Json.Serialization;
using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Seeps;
using OilSlick.Tables;

namespace OilSlick.Server;

/// <summary>
/// What commands ask of an archive. <see cref="LocalArchive"/> does the work, in the command's process or in a server's,
/// and the command prints the answer, so its output is the same either way.
/// </summary>
internal interface IArchive
{
    /// <summary>Read as they are enumerated.</summary>
    IEnumerable<Scene> Scenes(ArchiveFilter filter);

    /// <summary>Read as they are enumerated.</summary>
    IEnumerable<Slick> Slicks(ArchiveFilter filter);

    SeepAnswer Seeps(SeepQuestion question);

    IReadOnlyList<ImportedTable> Imports();

    /// <param name="import">What the table is.</param>
    /// <param name="file">Where this process can read it.</param>
    Edit<ImportedTable> Import(TableImport import, string file);

    Edit<Reviewed> Review(Verdict verdict);

    Edit<Holding> Remove(IReadOnlyList<HoldingName> names);
}

/// <param name="Filter">The place, and the period whose evidence counts.</param>
internal sealed record SeepQuestion(ArchiveFilter Filter)
{
    public const double LeastRadiusKm = 0.1;
    public const double MostRadiusKm = 50;

    public Clustering Clustering { get; init; } = Clustering.Significance;

    public double? RadiusKm { get; init; }

    public Confidence LeastConfidence { get; init; }

    /// <summary>Only this seep, or the one that it has become part of. If it is no id, the seeps of this name.</summary>
    public string? Id { get; init; }

    public bool WantsHistories { get; init; }

    /// <summary>Whether the answer needs the regions' evidence, and not just their stored seeps.</summary>
    public bool ReadsHistory => WantsHistories || WantsMatches || WantsReport || RadiusKm is not null
        || Clustering != Clustering.Significance || Filter is not { From: null, To: null };

    public bool WantsMatches { get; init; }

    public bool WantsReport { get; init; }
}

/// <param name="Seeps">Best first.</param>
/// <param name="IsBehind">Whether a region has yet to hear of a change.</param>
internal sealed record SeepAnswer(IReadOnlyList<Seep> Seeps, bool IsBehind)
{
    /// <summary>What the seep that was asked for is called now; null if there is none.</summary>
    public string? CurrentId { get; init; }

    /// <summary>How the known seep whose name was asked for came out; null if no known seep has that name.</summary>
    public MatchStatus? KnownStatus { get; init; }

    /// <summary>In the order of the seeps.</summary>
    public IReadOnlyList<IReadOnlyList<Activity>>? Histories { get; init; }

    public IReadOnlyList<KnownSeepMatch>? Matches { get; init; }

    /// <summary>A page of HTML.</summary>
    public string? Report { get; init; }
}

/// <param name="Kind">What its rows are.</param>
/// <param name="Name">As the user typed it, for messages.</param>
/// <param name="Path">Its full path on the user's machine. It is the table's name in the archive, and no server opens it.</param>
/// <param name="Options">What the table leaves open.</param>
internal sealed record TableImport(ImportKind Kind, string Name, string Path, TableOptions Options)
{
    /// <summary>For slicks: the scenes that were examined.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public FootprintTable? Footprints { get; init; }
}

/// <param name="Name">As the user typed it, for messages.</param>
/// <param name="File">Where this process can read it. In a request, it is the name of one of the form's files.</param>
/// <param name="Options">What the table leaves open.</param>
internal sealed record FootprintTable(string Name, string File, TableOptions Options);

/// <summary>Of slicks and seeps. Null takes a review back.</summary>
internal sealed record Verdict(IReadOnlyList<string> Ids, Review? Review);

internal sealed record Reviewed(string Kind, string Id);

/// <summary>A scene's id or a file's name as the user typed it, and the full path that it would be on the user's machine.</summary>
internal sealed record HoldingName(string Name, string Path);

/// <summary>A scene, or an imported table.</summary>
internal sealed record Holding(string Kind, string? SceneId, string Source);

/// <summary>What came of a change to several inputs. One that fails does not stop the others.</summary>
internal sealed record Edit<T>(List<T> Results, List<string> Notes, List<string> Errors);
