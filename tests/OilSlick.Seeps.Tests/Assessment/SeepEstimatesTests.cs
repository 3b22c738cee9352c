namespace OilSlick.Seeps.Tests;

public sealed class SeepEstimatesTests
{
    private static readonly Seep Seep = new Sketch(new(0, 0)).Seep();

    [Theory]
    [InlineData(10, 40, 0.1419, 0.4019)]
    [InlineData(10, 10, 0.7225, 1)]
    public void The_rate_has_Wilsons_interval(int detections, int looks, double low, double high)
    {
        var interval = (Seep with { Detections = detections, RadarDetections = detections, Looks = looks }).RateInterval()!.Value;

        Assert.Equal((low, high), (Math.Round(interval.Low, 4), Math.Round(interval.High, 4)));
    }

    [Fact]
    public void Two_square_kilometres_of_slick_take_200_to_600_litres_a_day()
    {
        var (low, high) = Seep.DischargeM3PerDay()!.Value;

        Assert.Equal((0.2, 0.6), (Math.Round(low, 9), Math.Round(high, 9)));
    }

    [Fact]
    public void What_is_unknown_has_no_range()
    {
        var picked = Seep with { Looks = null, MeanAreaKm2 = null };

        Assert.Null(picked.RateInterval());
        Assert.Null(picked.DischargeM3PerDay());
    }
}
