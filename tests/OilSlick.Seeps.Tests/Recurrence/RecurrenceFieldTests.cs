namespace OilSlick.Seeps.Tests;

public sealed class RecurrenceFieldTests
{
    [Fact]
    public void Regions_hear_of_everything_that_the_standard_scales_can_reach() =>
        Assert.True(Scale.ReachM(Scale.Standard) <= Scale.StandardReachM);

    [Fact]
    public void Taking_passes_out_leaves_nothing()
    {
        var passes = new SyntheticSea(new(180, 70)) { Scattered = 20 }.Runs(5, seed: 1).Select(run => new[] { run.Observed() }).ToList();
        var field = new RecurrenceField(GeoBox.World, Scale.Standard);
        IEnumerable<NodeSum> Sums() => field.Layers.SelectMany(layer => layer.Blocks).SelectMany(block => block.Sums.ToArray()).Distinct();

        passes.ForEach(field.Add);
        Assert.Contains(Sums(), sum => sum.Passes == 5);

        passes.ForEach(field.Remove);
        Assert.Equal([default], Sums());
    }

    [Fact]
    public void Origins_count_once_for_a_pass_however_many_it_has()
    {
        var sketch = new Sketch(new(5, 5));
        var observation = Observation.Of(Sketch.Day(0), sketch.Look(), [sketch.FanSlick(0), sketch.FanSlick(1)], []);
        var field = new RecurrenceField(GeoBox.World, Scale.Standard);

        field.Add([observation, observation]);

        Assert.All(field.Layers.Except([field.AssumedLooks]), layer => Assert.Equal(1, layer.At(sketch.Centre).Passes));
    }
}
