using System.Collections.Concurrent;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>Reads a radar product's strips: averaged, calibrated, and with the land and the border's fringe masked.</summary>
internal sealed class RadarStrips : IStripReader
{
    private readonly WorkingScene scene;
    private readonly Product product;
    private readonly WorkingGrid grid;
    private readonly LandMask? land;
    private readonly RowCalibrator? calibrator;
    private readonly BorderFringe fringe;
    private readonly ConcurrentStack<PowerReader> idleReaders = [];

    public RadarStrips(WorkingScene scene, WorkingGrid grid, LandMask? land, Product product)
    {
        (this.scene, this.grid, this.land, this.product) = (scene, grid, land, product);
        calibrator = product.Calibration.Value is { } calibration ? new(calibration, grid) : null;
        fringe = new(scene.PixelSize);
        var reader = new PowerReader(product.Band, product.Info);
        idleReaders.Push(reader);
        try
        {
            // A cut-off file opens, and fails only where its pixels end.
            reader.ReadPixel(product.Info.Width - 1, product.Info.Height - 1);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public ISeaSurvey Survey(IReadOnlyList<byte[]> strips) => SeaState.From(scene, strips);

    public byte[] Read(Raster<ushort> strip)
    {
        ReadLevels(strip);
        if (fringe.MayCrossEdge(strip, grid.Bounds))
        {
            ReadWithHalo(strip);
        }
        else
        {
            fringe.Mask(strip);
        }

        return StripSurvey.Of(strip, scene).ToBytes();
    }

    public void Dispose()
    {
        while (idleReaders.TryPop(out var reader))
        {
            reader.Dispose();
        }
    }

    private void ReadWithHalo(Raster<ushort> strip)
    {
        using var padded = new Raster<ushort>(strip.Bounds.Grow(0, fringe.HaloRows).Intersect(grid.Bounds));
        using var above = new Raster<ushort>(PixelRect.FromEdges(0, padded.Bounds.Top, grid.Width, strip.Bounds.Top));
        using var below = new Raster<ushort>(PixelRect.FromEdges(0, strip.Bounds.Bottom, grid.Width, padded.Bounds.Bottom));
        ReadLevels(above);
        ReadLevels(below);
        above.CopyTo(padded);
        strip.CopyTo(padded);
        below.CopyTo(padded);
        fringe.Mask(padded);
        padded.CopyTo(strip);
    }

    private void ReadLevels(Raster<ushort> levels)
    {
        var reader = idleReaders.TryPop(out var idle) ? idle : new PowerReader(product.Band, product.Info);
        try
        {
            var batch = reader.BatchRows(grid);
            using var power = new Raster<float>(new(0, 0, grid.Stride, batch), 1);
            using var scratch = new Raster<float>(new(0, 0, grid.Stride, 1));
            for (var top = levels.Bounds.Top; top < levels.Bounds.Bottom; top += batch)
            {
                var rows = Math.Min(batch, levels.Bounds.Bottom - top);
                reader.Read(grid, top, rows, power.Pixels);
                for (var row = 0; row < rows; row++)
                {
                    calibrator?.Apply(top + row, power.Row(row), scratch.Pixels);
                    Level.FromPower(power.Row(row, 0, grid.Width), levels.Row(top + row));
                }
            }

            if (calibrator is null && reader.HoldsDigitalNumbers)
            {
                UndeclaredBorder.Mask(levels);
            }
        }
        finally
        {
            idleReaders.Push(reader);
        }

        land?.Paint(levels);
    }
}
