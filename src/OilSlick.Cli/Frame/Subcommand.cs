using System.CommandLine;

namespace OilSlick.Cli;

/// <summary>A command with examples for its help.</summary>
internal abstract class Subcommand : Command
{
    /// <param name="name">What the user types.</param>
    /// <param name="description">One sentence.</param>
    /// <param name="examples">Whole command lines, less the program's name.</param>
    protected Subcommand(string name, string description, params string[] examples)
        : base(name, description)
    {
        Examples = examples;
        SetAction(RunAsync);
    }

    public IReadOnlyList<string> Examples { get; }

    /// <summary>Set for a command whose flags may also come from a file or the environment.</summary>
    public Settings? Settings { get; protected init; }

    /// <summary>How long it may take to end after Ctrl+C or SIGTERM.</summary>
    public virtual TimeSpan TimeToStop(ParseResult parsed) => TimeSpan.FromSeconds(5);

    /// <summary>Returns an <see cref="ExitStatus"/>.</summary>
    protected abstract Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation);
}
