using System.Text.Json;
using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Pipeline;
using OilSlick.Seeps;

namespace OilSlick.Server;

/// <summary>How many passes would have shown oil at the centre of each cell of a grid.</summary>
/// <param name="Grid">Where the cells are.</param>
/// <param name="Looks">Row by row.</param>
/// <param name="IsComplete">False if only the newest scenes were counted.</param>
internal sealed record Coverage(DegreeGrid Grid, int[] Looks, bool IsComplete)
{
    public const int MostScenes = 10_000;
    public const int MostCells = 512;

    public static Coverage Count(SceneQueries scenes, DegreeGrid grid, ArchiveFilter period, CancellationToken cancellation)
    {
        var (looks, latestPass) = (new int[grid.Width * grid.Height], new int[grid.Width * grid.Height]);
        var scanlines = new Scanlines(grid.Width, grid.Height);
        var (pass, sceneCount, later) = (0, 0, DateTimeOffset.MaxValue);
        foreach (var (time, usable) in scenes.Looks(period with { Box = grid.Box }))
        {
            cancellation.ThrowIfCancellationRequested();
            if (++sceneCount > MostScenes)
            {
                return new(grid, looks, IsComplete: false);
            }

            (pass, later) = (pass + (later - time > Passes.LongestGap ? 1 : 0), time);
            foreach (var part in grid.Project(usable))
            {
                scanlines.Add(part);
            }

            scanlines.Fill(CountOnce);
        }

        return new(grid, looks, IsComplete: true);

        // Slices of one pass overlap.
        void CountOnce(int row, int start, int end)
        {
            for (var cell = row * grid.Width + start; cell < row * grid.Width + end; cell++)
            {
                looks[cell] += latestPass[cell] == pass ? 0 : 1;
                latestPass[cell] = pass;
            }
        }
    }

    public void WriteTo(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WritePropertyName("bbox");
        Grid.Box.ToJson().WriteTo(json);
        json.WriteNumber("width", Grid.Width);
        json.WriteNumber("height", Grid.Height);
        json.WriteBoolean("complete", IsComplete);
        json.WriteStartArray("looks");
        Array.ForEach(Looks, json.WriteNumberValue);
        json.WriteEndArray();
        json.WriteEndObject();
    }
}
