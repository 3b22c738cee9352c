using OilSlick.Cli;

return await CommandLine.RunAsync(
    args,
    [
        new DemoCommand(),
        new InfoCommand(),
        new CoastlineCommand(),
        new DetectCommand(),
        new IngestCommand(),
        new ScenesCommand(),
        new SlicksCommand(),
        new SeepsCommand(),
        ImportCommand.Group(),
        new ReviewCommand(),
        new RemoveCommand(),
        new ReprocessCommand(),
        new JobsCommand(),
        new ServeCommand(),
        FeedAddCommand.Group(),
        new MigrateCommand(),
        new TrainCommand(),
        new EvaluateCommand(),
        new SimulateCommand(),
    ]);
