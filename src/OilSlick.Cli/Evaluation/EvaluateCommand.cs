using System.Collections.Concurrent;
using System.CommandLine;
using System.Text.Json.Nodes;
using OilSlick.Detection;
using OilSlick.Detection.Scoring;
using OilSlick.Domain;
using OilSlick.Imaging;
using OilSlick.Pipeline;
using OilSlick.Products;

namespace OilSlick.Cli;

internal sealed class EvaluateCommand : Subcommand
{
    private const string All = "all";

    private readonly Argument<string> folder =
        new("SET") { Description = "A folder with images/ and masks/. In a mask 1 is oil and 255 is unlabelled." };

    private readonly Option<string[]?> compare;
    private readonly Option<string?> page;
    private readonly DetectionFlags detection;
    private readonly Option<bool> json;

    public EvaluateCommand()
        : base(
            "evaluate",
            "Score a method against labelled images, or compare several.",
            "evaluate my-set/test --method morphology --mode strict --json",
            "evaluate my-set/test --compare all --out comparison.html")
    {
        Add(folder);
        compare = Flags.Parsed<string[]?>(
            this, "--compare", $"METHOD,...|{All}", "Score these with their shipped models, after any --method or --model.", ParseMethods);
        page = Flags.Text(this, "--out", "PAGE.html", "Also write a page of pictures, with the worst cases first.");
        (detection, json) = (new(this), Flags.Json(this));
    }

    protected override async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var set = new LabelledSet(parsed.GetRequiredValue(folder));
        var (request, compared) = (detection.Request(parsed) with { DrawsMask = true }, parsed.GetValue(compare) ?? []);
        request = request with { Read = request.Read.For(request.Detection.Method) };
        var choices = Choices(request.Detection, compared, IsOptical(set, request.Read));
        var methods = choices.ConvertAll(MethodCatalog.Create);
        if (parsed.GetValue(page) is { } path)
        {
            PrepareFolderOf(path);
        }

        var runs = new List<(IReadOnlyDictionary<string, Prediction> Predictions, double CpuSeconds)>();
        foreach (var choice in choices)
        {
            runs.Add(await DetectAsync(set, request with { Detection = choice }, parsed.GetValue(CommandLine.Verbose), cancellation));
        }

        var images = set.Images.AsParallel().AsOrdered().WithCancellation(cancellation)
            .Select(image => Score(set, image, request.Read, methods, runs.ConvertAll(run => run.Predictions.GetValueOrDefault(image))))
            .OfType<ScoredImage>().ToList();
        var rows = methods.Select((method, i) =>
        {
            var scored = images.Select(image => image.Assessments[i]).OfType<Assessment>().ToList();
            var name = compared.Length > 0 && choices[i].ModelFile is { } model
                ? $"{method.Name} ({Path.GetFileName(model)})"
                : method.Name;
            return new ScoreRow(name, Assessment.Total(scored))
            {
                FailedImages = set.Images.Count - scored.Count,
                CpuSeconds = runs[i].CpuSeconds,
            };
        }).ToList();
        if (images.Count > 0)
        {
            Print(rows, parsed.GetValue(json), asList: compared.Length > 0);
            if (parsed.GetValue(page) is { } file)
            {
                new ComparisonPage(set, request.Read, rows).Write(file, images);
                Terminal.Note($"Wrote {file}.");
            }
        }

        return rows.All(row => row.FailedImages == 0) ? ExitStatus.Success : ExitStatus.InputFailed;
    }

    private static string[] ParseMethods(string text)
    {
        var known = MethodCatalog.Names.Where(name => name != DetectionOptions.AutomaticMethod).ToArray();
        var names = text.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries);
        return names is [All] || names.All(known.Contains)
            ? names
            : throw new FormatException($"give {All}, or some of {string.Join(", ", known)} with commas between.");
    }

    /// <summary>By its first image. If that cannot be read, the run says so.</summary>
    private static bool IsOptical(LabelledSet set, ReadOptions read)
    {
        try
        {
            using var product = ProductReader.Open(set.Images[0], read);
            return product.Info.Traits.Sensor == Sensor.Optical;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static List<DetectionOptions> Choices(DetectionOptions given, string[] compared, bool isOptical)
    {
        var isNamed = given is not { Method: DetectionOptions.AutomaticMethod, ModelFile: null };
        given = isOptical && given.Method == DetectionOptions.AutomaticMethod
            ? given with { Method = DetectionOptions.OpticalMethod }
            : given;
        var names = compared is not [All] ? compared
            : isOptical ? [DetectionOptions.OpticalMethod]
            : MethodCatalog.Names.Except([DetectionOptions.AutomaticMethod, DetectionOptions.OpticalMethod]);
        var others = names.Select(name => given with { Method = name, ModelFile = null });
        return [.. (isNamed || compared.Length == 0 ? others.Prepend(given) : others).Distinct()];
    }

    private static void PrepareFolderOf(string path)
    {
        if (Directory.Exists(path) || Path.GetExtension(path).ToLowerInvariant() is not (".html" or ".htm"))
        {
            throw new UsageException($"--out {path}: name an HTML file, such as comparison.html.");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
    }

    private static async Task<(IReadOnlyDictionary<string, Prediction>, double)> DetectAsync(
        LabelledSet set, SceneRequest request, bool isVerbose, CancellationToken cancellation)
    {
        var predictions = new ConcurrentDictionary<string, Prediction>();
        var before = Environment.CpuUsage.TotalTime;
        using var run = new OneOffDetection();
        await run.RunAsync([.. set.Images.Select(image => new FoundScene(image))], request, isVerbose, Keep, cancellation);
        return (predictions, (Environment.CpuUsage.TotalTime - before).TotalSeconds);

        // What is scored is the very file that `detect --masks` writes.
        void Keep(SceneOutcome outcome, ScenePictures pictures)
        {
            using var scratch = new ScratchFolder();
            var path = Path.Combine(scratch.Path, "mask.png");
            using (Stream picture = pictures.OpenMask(), file = File.Create(path))
            {
                picture.CopyTo(file);
            }

            using var mask = LabelledSet.ReadMask(path);
            predictions[outcome.Request.Source] = new(mask.Bounds, RunMask.FromNonZero(mask, mask.Bounds));
        }
    }

    private static ScoredImage? Score(
        LabelledSet set, string image, ReadOptions read, List<IDetectionMethod> methods, List<Prediction?> predictions)
    {
        try
        {
            return predictions.All(prediction => prediction is null) ? null : ScoredImage.Of(set, image, read, methods, predictions);
        }
        catch (InputException failure)
        {
            Terminal.Error(failure.Message);
            return null;
        }
    }

    private static void Print(List<ScoreRow> rows, bool asJson, bool asList)
    {
        if (rows.All(row => row.Assessment.Masks is { Objects: 0, OilImages: 0 }))
        {
            Terminal.Note(
                "note: no mask holds oil, which is the value 1. If yours are black and white, change 255 to 1: here 255 means unlabelled.");
        }

        if (asJson)
        {
            JsonNode figures = asList ? new JsonArray([.. rows.Select(row => row.ToJson("method"))]) : rows[0].ToJson("method");
            Terminal.PrintJson(writer => figures.WriteTo(writer));
        }
        else
        {
            ScoreRow.PrintTable("Method", rows);
        }
    }
}
