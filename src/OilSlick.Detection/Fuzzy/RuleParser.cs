using OilSlick.Detection.Training;
using OilSlick.Domain;

namespace OilSlick.Detection.Fuzzy;

/// <summary>Reads a rule file: a version, settings, and classes whose conditions join membership functions with and, or and not.</summary>
internal sealed class RuleParser
{
    public const int Version = 1;

    private const string DecimalHint = " Write decimals with a point.";
    private const int DeepestNesting = 50;
    private const int OpeningBytes = 16_384;

    private readonly RuleWords words;
    private readonly List<FuzzyClass> classes = [];

    /// <summary>While reading the condition on whole slicks, which has features of its own and no classes.</summary>
    private bool isInKeep;

    private RuleParser(RuleWords words) => this.words = words;

    /// <exception cref="InputException">With the line and the cause.</exception>
    public static RuleSet Parse(ModelSource source)
    {
        if (source.Bytes is [(byte)'P', (byte)'K', ..])
        {
            // The other methods' models are zips, and this says whose it is.
            ModelFile.Parse(source.Name, source.Bytes, FuzzyMethod.MethodName);
        }

        var rules = new RuleParser(new(source.Name, source.Bytes)).Rules();
        return !rules.Leaves.Any(leaf => rules.Classes[leaf].Name == RuleSet.OilClass)
            ? throw new InputException(source.Name, $"it needs a class called {RuleSet.OilClass}, with no subclass.")
            : rules.Settings.White <= rules.Settings.Black ? throw new InputException(source.Name, "white must be above black.")
            : rules;
    }

    public static bool StartsAsRules(byte[] bytes) =>
        new RuleWords("", bytes[..Math.Min(bytes.Length, OpeningBytes)]) is var opening && opening.TakeIf("version") && opening.TakeIf("=");

    private RuleSet Rules()
    {
        if (!words.TakeIf("version"))
        {
            throw words.Fault($"it is not a rule file, which starts with \"version = {Version}\".");
        }

        words.Expect("=");
        if (words.Number() is var version and not Version)
        {
            throw words.Fault($"it has version {version}, and this OilSlick reads {Version}.");
        }

        var (settings, seen) = (new SegmentationSettings(), new HashSet<string>());
        Condition? keep = null;
        while (!words.IsAtEnd)
        {
            var word = words.Take("a statement");
            if (word == "class")
            {
                classes.Add(Class());
            }
            else if (!seen.Add(word))
            {
                throw words.Fault($"{word} is set twice.");
            }
            else if (word == "keep")
            {
                keep = Keep();
            }
            else
            {
                settings = Set(settings, word);
            }
        }

        return new(settings, classes) { Keep = keep };
    }

    private Condition Keep()
    {
        words.Expect("=");
        isInKeep = true;
        var condition = Any(0);
        isInKeep = false;
        return condition;
    }

    private SegmentationSettings Set(SegmentationSettings settings, string name)
    {
        return name switch
        {
            "scale" => settings with { Scale = Value(1, 10_000) },
            "shape" => settings with { Shape = Value(0, 0.9) },
            "compactness" => settings with { Compactness = Value(0, 1) },
            "sea" => settings with { Sea = Value(1, 100_000) },
            "black" => settings with { Black = Value(0, 100_000) },
            "white" => settings with { White = Value(1, 100_000) },
            _ => throw words.Fault(
                $"\"{name}\" is out of place. Join conditions with \"and\" or \"or\", and start a statement with class, keep, scale, "
                + $"shape, compactness, sea, black or white.{(name == "," ? DecimalHint : "")}"),
        };

        double Value(double least, double most)
        {
            words.Expect("=");
            return words.Number() is var value && value >= least && value <= most
                ? value
                : throw words.Fault($"{name} must be from {least} to {most}.");
        }
    }

    private FuzzyClass Class()
    {
        var name = words.Take("a class's name");
        if (!char.IsLetter(name[0]) || IndexOf(name) >= 0 || MembershipFunctions.ByName.ContainsKey(name))
        {
            throw words.Fault($"\"{name}\" cannot name a class: it is taken, or is no word.");
        }

        var parent = -1;
        if (words.TakeIf("in"))
        {
            var parentName = words.Take("a class's name");
            parent = IndexOf(parentName) is var found and >= 0 ? found : throw words.Fault($"no class \"{parentName}\" is defined above.");
        }

        words.Expect("=");
        return new(name, parent, Any(0));
    }

    private Condition Any(int depth) => Joined("or", Math.Max, () => Joined("and", Math.Min, () => Single(depth)));

    private Condition Joined(string word, Func<double, double, double> join, Func<Condition> part)
    {
        List<Condition> parts = [part()];
        while (words.TakeIf(word))
        {
            parts.Add(part());
        }

        return parts is [var only] ? only : (features, memberships) => parts.Select(each => each(features, memberships)).Aggregate(join);
    }

    private Condition Single(int depth)
    {
        var word = depth < DeepestNesting ? words.Take("a condition") : throw words.Fault("the condition is nested too deeply.");
        if (word is "not" or "(")
        {
            var inner = word == "(" ? Any(depth + 1) : Single(depth + 1);
            if (word == "not")
            {
                return (features, memberships) => 1 - inner(features, memberships);
            }

            words.Expect(")");
            return inner;
        }

        return IndexOf(word) is var other and >= 0 && !isInKeep ? (_, memberships) => memberships[other] : Function(word);
    }

    private Condition Function(string name)
    {
        if (!MembershipFunctions.ByName.TryGetValue(name, out var function))
        {
            throw words.Fault(
                $"\"{name}\" is {(isInKeep ? "no function, and keep can name no class" : "no class defined above, and no function")}. "
                + $"The functions are {string.Join(", ", MembershipFunctions.ByName.Keys)}.");
        }

        words.Expect("(");
        var featureName = words.Take("a feature");
        var (names, of) = isInKeep ? (WholeSlick.Names, "a whole slick") : (SegmentFeatures.Names, "a segment");
        var feature = names.IndexOf(featureName) is var found and >= 0
            ? found
            : throw words.Fault($"\"{featureName}\" is no feature of {of}. Those are {string.Join(", ", names)}.");
        var hint = $" {name} takes a feature and {(function.Limits == 1 ? "one limit" : "two limits")}.{DecimalHint}";
        var from = Limit();
        var to = function.Limits == 1 ? double.PositiveInfinity : Limit();
        words.Expect(")", hint);
        return from < to
            ? (features, _) => function.Degree(features[feature], from, to)
            : throw words.Fault($"the limits of {name} must rise, and {to} is not above {from}.");

        double Limit()
        {
            words.Expect(",", hint);
            return words.Number();
        }
    }

    private int IndexOf(string name) => classes.FindIndex(each => each.Name == name);
}
