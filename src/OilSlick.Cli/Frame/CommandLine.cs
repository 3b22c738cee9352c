using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.Data.Common;
using OilSlick.Domain;

namespace OilSlick.Cli;

internal static class ExitStatus
{
    public const int Success = 0;
    public const int InputFailed = 1;
    public const int WrongUsage = 2;
    public const int Interrupted = 130;
}

/// <summary>The flags do not make sense, in a way that the parser cannot see.</summary>
internal sealed class UsageException(string message) : Exception(message);

/// <summary>Parses the arguments, runs a command, and turns whatever goes wrong into a message and an exit status.</summary>
internal static class CommandLine
{
    public static Option<bool> Verbose { get; } =
        new("--verbose") { Description = "Log what the silo does, and show stack traces.", Recursive = true };

    public static async Task<int> RunAsync(string[] args, IEnumerable<Command> commands)
    {
        var root = new RootCommand("Finds oil slicks in satellite scenes, and the seeps that feed them.") { Verbose };
        foreach (var command in commands)
        {
            root.Add(command);
        }

        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);

        var parsed = Parse(root, args.Length == 0 ? ["--help"] : args);
        List<Setting> added = [];
        try
        {
            var chosen = parsed.CommandResult.Command as Subcommand;
            if (chosen?.Settings is { } settings && parsed.Action == chosen.Action)
            {
                added.AddRange(settings.Added(parsed));
                parsed = Parse(root, [.. args, .. added.SelectMany(setting => new[] { setting.Flag, setting.Value })]);
            }

            return parsed.Action is ParseErrorAction
                ? WrongUsage(parsed, added, parsed.Errors.Select(error => error.Message))
                : await parsed.InvokeAsync(new()
                {
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = parsed.Action == chosen?.Action ? chosen?.TimeToStop(parsed) : null,
                });
        }
        catch (UsageException failure)
        {
            return WrongUsage(parsed, added, [failure.Message]);
        }
        catch (OperationCanceledException)
        {
            Terminal.Note("Interrupted.");
            return ExitStatus.Interrupted;
        }
        catch (Exception failure)
        {
            Terminal.Error(
                parsed.GetValue(Verbose) ? failure.ToString()
                : failure is InputException or IOException or UnauthorizedAccessException or DbException or TryLaterException
                    ? failure.Message
                : $"{failure.Message} This is a fault in OilSlick; --verbose shows where.");
            return ExitStatus.InputFailed;
        }
    }

    // A file's name may start with @, so there are no response files.
    private static ParseResult Parse(Command root, string[] args) => root.Parse(args, new() { ResponseFileTokenReplacer = null });

    private static int WrongUsage(ParseResult parsed, List<Setting> added, IEnumerable<string> problems)
    {
        foreach (var problem in problems)
        {
            var blamed = added.Find(setting => problem.Split(' ', ':')[0] == setting.Flag);
            Terminal.Error(blamed is null ? problem : $"{problem} It is set by {blamed.Source}.");
        }

        Terminal.Note($"See `{string.Join(' ', ["oilslick", .. PathOf(parsed.CommandResult.Command), "--help"])}`.");
        return ExitStatus.WrongUsage;
    }

    private static IEnumerable<string> PathOf(Command command) =>
        command.Parents.OfType<Command>().FirstOrDefault() is { } parent ? PathOf(parent).Append(command.Name) : [];

    private sealed class HelpWithExamples(HelpAction help) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            help.Invoke(parseResult);
            if (parseResult.CommandResult.Command is Subcommand { Examples.Count: > 0 } command)
            {
                Console.WriteLine(string.Join("\n  oilslick ", ["Examples:", .. command.Examples]));
            }

            return ExitStatus.Success;
        }
    }
}
