using System.CommandLine;
using OilSlick.Benchmarks;

return new RootCommand("Measures OilSlick. Run it through tests/benchmark.")
{
    SceneSpeed.Command(),
    OpticalSpeed.Command(),
    OpticalAccuracy.Command(),
    ServerLoad.Command(),
    ClusterCost.Command(),
    Report("seep-scaling", "The cost of adding a scene and of a query, as an archive grows.", SeepScaling.Run),
    Report("seep-calibration", "How often a seep is claimed where there is none.", output => SeepCalibration.Run(output)),
}.Parse(args).Invoke();

static Command Report(string name, string description, Action<TextWriter> run)
{
    var command = new Command(name, description);
    command.SetAction(_ => run(Console.Out));
    return command;
}
