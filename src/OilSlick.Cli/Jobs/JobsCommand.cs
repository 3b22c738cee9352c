using System.CommandLine;
using OilSlick.Server;

namespace OilSlick.Cli;

internal sealed class JobsCommand : Subcommand
{
    private readonly ArchiveFlags archiveFlags;
    private readonly Option<bool> json;

    public JobsCommand()
        : base("jobs", "List reprocessing jobs, with their progress and the time left.", "jobs", "jobs cancel job-1f0c52aa")
    {
        (archiveFlags, json) = (new(this), Flags.Json(this));
        Add(new Instant("show", "Show one job, and why its scenes failed.", (jobs, id) => jobs.Find(id)));
        Add(new Instant("cancel", "Stop a job. Scenes that are under way finish.", (jobs, id) => jobs.Cancel(id)));
        Add(new Followed("wait", "Follow a job to its end. With no server running, this does its work.", (jobs, id) => jobs.Find(id)));
        Add(new Followed("retry", "Try a job's failed scenes again.", (jobs, id) => jobs.Retry(id)));
    }

    protected override Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var jobs = Ask(archiveFlags, parsed, jobs => jobs.List(), cancellation);
        (parsed.GetValue(json) ? JobOutput.PrintJson : (Action<IReadOnlyList<JobReport>>)JobOutput.PrintTable)(jobs);
        return Task.FromResult(ExitStatus.Success);
    }

    // A job is rows in the archive, so neither reading nor cancelling one needs a silo.
    private static T Ask<T>(ArchiveFlags flags, ParseResult parsed, Func<IJobs, T> ask, CancellationToken cancellation)
    {
        using var server = flags.Server(parsed);
        using var archive = server is null ? flags.Open(parsed) : null;
        return ask(server is null ? new LocalJobs(archive!) : new RemoteJobs(server, cancellation));
    }

    private static Argument<string> IdOf(Command command)
    {
        var id = new Argument<string>("JOB") { Description = "Its id." };
        command.Add(id);
        return id;
    }

    private sealed class Instant : Subcommand
    {
        private readonly Argument<string> id;
        private readonly ArchiveFlags archiveFlags;
        private readonly Option<bool> json;
        private readonly Func<IJobs, string, JobReport> act;

        public Instant(string name, string description, Func<IJobs, string, JobReport> act)
            : base(name, description, $"jobs {name} job-1f0c52aa") =>
            (id, archiveFlags, json, this.act) = (IdOf(this), new(this), Flags.Json(this), act);

        protected override Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
        {
            JobOutput.Print(Ask(archiveFlags, parsed, jobs => act(jobs, parsed.GetRequiredValue(id)), cancellation), parsed.GetValue(json));
            return Task.FromResult(ExitStatus.Success);
        }
    }

    private sealed class Followed : Subcommand
    {
        private readonly Argument<string> id;
        private readonly JobRunner runner;
        private readonly Func<IJobs, string, JobReport> act;

        public Followed(string name, string description, Func<IJobs, string, JobReport> act)
            : base(name, description, $"jobs {name} job-1f0c52aa") => (id, runner, this.act) = (IdOf(this), new(this), act);

        protected override Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation) =>
            runner.RunAsync(parsed, (jobs, _) => Task.FromResult(act(jobs, parsed.GetRequiredValue(id))), null, cancellation);
    }
}
