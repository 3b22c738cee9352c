using System.CommandLine;
using System.Globalization;
using System.Numerics;

namespace OilSlick.Cli;

/// <summary>Makes flags whose values are checked as they are parsed, so that a bad one is wrong usage.</summary>
internal static class Flags
{
    public static Option<bool> Json(Command command) => Switch(command, "--json", "Print JSON instead of text.");

    public static Option<bool> Switch(Command command, string name, string description) =>
        AddTo(command, new Option<bool>(name) { Description = description });

    public static Option<string?> Text(Command command, string name, string valueName, string description) =>
        Parsed<string?>(command, name, valueName, description, text => text.Length > 0 ? text : throw new FormatException("it is empty."));

    /// <summary>Null where the flag is not given.</summary>
    public static Option<T?> Number<T>(Command command, string name, string valueName, string description, T least, T most)
        where T : struct, INumber<T> => Parsed<T?>(command, name, valueName, description, text => ParseNumber(text, least, most));

    public static Option<string?> Choice(Command command, string name, string description, IReadOnlyList<string> choices) =>
        Parsed<string?>(command, name, string.Join('|', choices), description, text =>
            choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw new FormatException($"choose one of {string.Join(", ", choices)}."));

    /// <summary>Text that no message repeats. The check throws a <see cref="FormatException"/> that says what is wanted.</summary>
    public static Option<string?> Secret(Command command, string name, string valueName, string description, Action<string> check) =>
        Parsed<string?>(command, name, valueName, description, isSecret: true, parse: text =>
        {
            check(text.Length > 0 ? text : throw new FormatException("it is empty."));
            return text;
        });

    /// <summary>A flag whose parser throws a <see cref="FormatException"/> that says what is wanted.</summary>
    public static Option<T> Parsed<T>(
        Command command, string name, string valueName, string description, Func<string, T> parse, bool isSecret = false) =>
        AddTo(command, new Option<T>(name)
        {
            Description = description,
            HelpName = valueName,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                try
                {
                    return parse(result.Tokens[^1].Value);
                }
                catch (FormatException failure)
                {
                    result.AddError($"{name}{(isSecret ? "" : $" {result.Tokens[^1].Value}")}: {failure.Message}");
                    return default;
                }
            },
        });

    /// <summary>One or more paths. The parser would take a mistyped flag for one of them.</summary>
    public static Argument<string[]> Paths(Command command, string name, string description)
    {
        var paths = new Argument<string[]>(name) { Description = description, Arity = ArgumentArity.OneOrMore };
        paths.Validators.Add(result =>
        {
            var values = result.Tokens.Select(token => token.Value);
            foreach (var value in values.Where(value => value.Length == 0 || (value.StartsWith('-') && !Path.Exists(value))))
            {
                result.AddError(value.Length == 0 ? $"A {name} is empty." : $"There is no flag {value}.");
            }
        });
        command.Add(paths);
        return paths;
    }

    public static T ParseNumber<T>(string text, T least, T most)
        where T : struct, INumber<T> =>
        T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most
            ? number
            : throw new FormatException($"give a number from {least} to {most}.");

    private static T AddTo<T>(Command command, T option)
        where T : Option
    {
        command.Add(option);
        return option;
    }
}
