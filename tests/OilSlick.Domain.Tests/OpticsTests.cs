using System.Numerics;

namespace OilSlick.Domain.Tests;

public sealed class OpticsTests
{
    /// <summary>The first three follow by hand. The others are from the spherical formula that Pisano 2011 prints.</summary>
    [Theory]
    [InlineData(30, 0, 30, 180, 0)]
    [InlineData(30, 0, 30, 0, 60)]
    [InlineData(40, 135, 0, 0, 40)]
    [InlineData(26.49, 142.99, 10.51, 286.57, 19.0091)]
    [InlineData(20, 350, 45, 200, 29.0841)]
    [InlineData(60, 90, 60, 180, 75.5225)]
    public void Glint_angle_is_between_the_view_and_the_mirrored_sun(
        double sunZenith, double sunAzimuth, double viewZenith, double viewAzimuth, double glintDeg) =>
        Assert.Equal(
            glintDeg,
            new SunView(SunView.Direction(sunZenith, sunAzimuth), SunView.Direction(viewZenith, viewAzimuth)).GlintDeg,
            tolerance: 0.001);

    /// <summary>By PyEphem, without refraction.</summary>
    [Theory]
    [InlineData(-105.1786, 39.742476, "2003-10-17T19:30:30Z", 50.128, 194.340)]
    [InlineData(179.9, -17, "2023-08-21T22:20:45Z", 38.513, 42.933)]
    [InlineData(15, 78, "2040-06-21T23:00:00Z", 78.572, 359.515)]
    [InlineData(-91, 27, "1984-12-01T16:00:00Z", 56.048, 147.972)]
    public void Sun_is_where_an_ephemeris_has_it(double longitude, double latitude, string time, double zenithDeg, double azimuthDeg)
    {
        var sun = Sun.DirectionAt(new(longitude, latitude), DateTimeOffset.Parse(time));
        Assert.Equal(zenithDeg, SunView.ZenithDeg(sun), tolerance: 0.02);
        Assert.Equal(azimuthDeg, SunView.AzimuthDeg(sun), tolerance: 0.02);
    }

    [Fact]
    public void Glint_under_an_overhead_sun_is_the_Fresnel_share_over_four_slope_variances() => Assert.Equal(
        Math.Pow(0.34 / 2.34, 2) / (4 * 0.03), CoxMunk.Reflectance(new(Vector3.UnitZ, Vector3.UnitZ), 0.03), tolerance: 1e-6);

    [Theory]
    [InlineData(0, 1)]
    [InlineData(12, 1)]
    [InlineData(23, -1)]
    [InlineData(40, -1)]
    public void Oil_is_brighter_in_the_glint_and_darker_beside_it(double glintDeg, int sign)
    {
        var light = new SunView(SunView.Direction(glintDeg, 140), Vector3.UnitZ);
        Assert.All([4.0, 6, 9], windMs => Assert.Equal(sign, Math.Sign(
            CoxMunk.Reflectance(light, CoxMunk.SlickSlopeVariance(windMs))
            - CoxMunk.Reflectance(light, CoxMunk.CleanSlopeVariance(windMs)))));
    }

    [Theory]
    [InlineData(443, 0.2361)]
    [InlineData(865, 0.0155)]
    public void Air_has_its_known_optical_thickness(double nm, double thickness) =>
        Assert.Equal(thickness, Rayleigh.Thickness(nm), tolerance: 1e-4);
}
