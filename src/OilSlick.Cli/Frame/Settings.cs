using System.CommandLine;
using System.Text;
using System.Text.Json;
using Microsoft.Extensions.Configuration;
using OilSlick.Domain;

namespace OilSlick.Cli;

internal sealed record Setting(string Flag, string Value, string Source);

/// <summary>
/// Lets each flag of a command come from a JSON file or the environment: <c>--silo-port</c> is <c>SiloPort</c> and
/// <c>OILSLICK_SILO_PORT</c>. They are turned into flags, so one parser checks all three. Flags come first, and the file last.
/// </summary>
internal sealed class Settings(Command command)
{
    private const string Prefix = "OILSLICK_";

    private readonly Option<string?> file = Flags.Text(
        command, "--config", "FILE", $"A JSON file of settings. Any flag may be one, or a variable: --silo-port is {Prefix}SILO_PORT.");

    /// <summary>The flags that settings add to those that were typed, and where each was set.</summary>
    public IEnumerable<Setting> Added(ParseResult parsed)
    {
        var options = command.Options.Append(CommandLine.Verbose).ToDictionary(option => Plain(option.Name));
        var variables = Read(new ConfigurationBuilder().AddEnvironmentVariables(Prefix).Build());
        var path = parsed.GetValue(file) ?? variables.GetValueOrDefault(Plain(file.Name)).Value;
        var written = path is null ? [] : ReadFile(path);

        // Other programs, Kubernetes among them, make up variables with this prefix. A file is all ours.
        if (written.FirstOrDefault(setting => !options.ContainsKey(setting.Key)) is { Key: not null } unknown)
        {
            throw new UsageException($"{path}: there is no setting {unknown.Value.Name}. The settings are the flags, as in SiloPort.");
        }

        foreach (var (key, option) in options.Where(each => parsed.GetResult(each.Value) is not { Implicit: false }))
        {
            if (variables.GetValueOrDefault(key) is { Value: not null } variable)
            {
                yield return new(option.Name, variable.Value, $"the variable {Prefix}{variable.Name}");
            }
            else if (written.GetValueOrDefault(key) is { Value: not null } entry)
            {
                yield return new(option.Name, entry.Value, $"{entry.Name} in {path}");
            }
        }
    }

    private static Dictionary<string, (string Name, string? Value)> ReadFile(string path)
    {
        try
        {
            using var content = new StreamReader(path);
            var utf8 = new MemoryStream(Encoding.UTF8.GetBytes(content.ReadToEnd()));
            var settings = new ConfigurationBuilder().AddJsonStream(utf8).Build();
            var nested = settings.GetChildren().FirstOrDefault(each => each.GetChildren().Any(item => !int.TryParse(item.Key, out _)));
            return nested is not null
                ? throw new UsageException($"{path}: {nested.Key} is neither a value nor a list. The settings are flat, as the flags are.")
                : Read(settings);
        }
        catch (JsonException failure)
        {
            throw new InputException(path, $"it is not JSON: the fault is in line {failure.LineNumber + 1}.");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or FormatException)
        {
            throw new InputException(path, $"it cannot be read as settings: {failure.Message}");
        }
    }

    // A list is its items with commas between. An empty value is none, as templates leave them.
    private static Dictionary<string, (string Name, string? Value)> Read(IConfiguration settings) => settings.GetChildren()
        .Select(setting => (setting.Key,
            Value: (setting.Value ?? string.Join(',', setting.GetChildren().Select(item => item.Value))).Trim()))
        .DistinctBy(setting => Plain(setting.Key))
        .ToDictionary(setting => Plain(setting.Key), setting => (setting.Key, setting.Value is "" ? null : setting.Value));

    private static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
