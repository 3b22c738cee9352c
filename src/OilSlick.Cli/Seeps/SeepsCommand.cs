using System.CommandLine;
using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Seeps;
using OilSlick.Server;

namespace OilSlick.Cli;

internal sealed class SeepsCommand : Subcommand
{
    private readonly Argument<string?> id =
        new("ID") { Description = "One seep, by its id or name, with its history and slicks.", Arity = ArgumentArity.ZeroOrOne };
    private readonly ArchiveFlags archiveFlags;
    private readonly ListingFlags listing;
    private readonly Option<string?> clustering;
    private readonly Option<double?> radiusKm;
    private readonly Option<string?> leastConfidence;
    private readonly Option<bool> history;
    private readonly Option<bool> known;

    public SeepsCommand()
        : base(
            "seeps",
            "List or export the places where slicks start again and again. Only high confidence is a claim.",
            "seeps --confidence high --out seeps.gpkg",
            "seeps --out report.html",
            "seeps --from 2019 --to 2020 --bbox 41,41.8,41.6,42.2",
            "seeps seep-5d41402abc",
            "seeps Pechori",
            "seeps --clustering paper --radius 3.5",
            "seeps --known")
    {
        Add(id);
        id.Validators.Add(result => result.Tokens.Where(token => token.Value.StartsWith('-')).ToList()
            .ForEach(token => result.AddError($"There is no flag {token.Value}.")));
        (archiveFlags, listing) = (new(this), new(this, hasReport: true));
        clustering = Flags.Choice(
            this, "--clustering", "Recurrence beyond chance (default), or Suresh et al. 2015.", ["significance", "paper"]);
        radiusKm = Flags.Number(
            this, "--radius", "KM", "How far a seep's origins may lie from it. [default: fitted to each seep; 2.5 for paper]",
            SeepQuestion.LeastRadiusKm, SeepQuestion.MostRadiusKm);
        leastConfidence = Flags.Choice(this, "--confidence", "Only seeps of at least this confidence.", ["high", "medium", "low"]);
        history = Flags.Switch(this, "--history", "Add each seep's slicks, and its looks and detections by date.");
        known = Flags.Switch(this, "--known", "Compare with the imported known seeps: which are found, explained, missed and new.");
    }

    protected override Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var question = new SeepQuestion(listing.Filter(parsed))
        {
            Clustering = Enum.Parse<Clustering>(parsed.GetValue(clustering) ?? nameof(Clustering.Significance), ignoreCase: true),
            RadiusKm = parsed.GetValue(radiusKm),
            LeastConfidence = Enum.Parse<Confidence>(parsed.GetValue(leastConfidence) ?? nameof(Confidence.Low), ignoreCase: true),
            Id = parsed.GetValue(id),
            WantsHistories = parsed.GetValue(history) || parsed.GetValue(id) is not null,
            WantsMatches = parsed.GetValue(known),
            WantsReport = listing.WantsReport(parsed) && !parsed.GetValue(known),
        };
        return question.Id == "" ? throw new UsageException("The ID is empty.")
            : question.WantsHistories && (question.Clustering == Clustering.Paper || question.WantsMatches)
            ? throw new UsageException("An ID or --history cannot go with --clustering paper or --known.")
            : archiveFlags.ReadAsync(parsed, archive => Show(parsed, archive, question), cancellation);
    }

    private static void RequireFound(SeepAnswer answer, string wanted, bool isNarrowed)
    {
        if (answer.CurrentId is { } current && current != wanted)
        {
            Terminal.Note($"note: {wanted} is now part of {current}.");
        }

        if (answer.Seeps.Count == 0)
        {
            throw new InputException(wanted, answer switch
            {
                { KnownStatus: MatchStatus.Unobserved } => "this known seep was never looked at. `oilslick seeps --known` lists them all.",
                { KnownStatus: MatchStatus.Missed } => "this known seep was missed. `oilslick seeps --known` lists them all.",
                { CurrentId: null, KnownStatus: null } when isNarrowed => "there is no such seep, or none shows with these flags.",
                { CurrentId: null, KnownStatus: null } => "there is no such seep. `oilslick seeps` lists their ids and names.",
                _ => "this seep does not show with these flags.",
            });
        }

        if (answer.Seeps.Count > 1)
        {
            Terminal.Note($"note: {answer.Seeps.Count} seeps are named {wanted}, and all are shown. For one of them, give its id.");
        }
    }

    private void Show(ParseResult parsed, IArchive archive, SeepQuestion question)
    {
        if (question.WantsMatches && !archive.Imports().Any(table => table.Kind == ImportKind.KnownSeeps))
        {
            throw new InputException(archiveFlags.Name(parsed), "it has no known seeps. Add some with `oilslick import known-seeps`.");
        }

        var answer = archive.Seeps(question);
        if (answer.IsBehind)
        {
            Terminal.Note("note: the seeps lag behind the latest change. If no oilslick is writing, run the interrupted command again.");
        }

        if (question.Id is { } wanted)
        {
            RequireFound(answer, wanted, question.Filter != ArchiveFilter.Everything || question.LeastConfidence > Confidence.Low);
        }

        var seeps = answer.Seeps.ToList();
        if (answer.Matches is { } matches)
        {
            listing.Show(parsed, SeepLayer.Of(matches), () => SeepTables.PrintMatches(matches));
        }
        else if (answer.Histories is not null)
        {
            Dictionary<Seep, IReadOnlyList<Activity>> histories = seeps.Zip(answer.Histories).ToDictionary();
            var layer = SeepLayer.Of(seeps, seep => histories[seep]);
            listing.Show(parsed, layer, () => seeps.ForEach(seep => SeepTables.PrintHistory(seep, histories[seep])), answer.Report);
        }
        else
        {
            listing.Show(parsed, SeepLayer.Of(seeps), () => SeepTables.PrintSeeps(seeps), answer.Report);
        }
    }
}
