using System.Diagnostics;
using System.Globalization;

namespace OilSlick.Testing;

/// <summary>`oilslick serve`, as a process of its own.</summary>
/// <param name="command">The program and all its arguments but the address of the API.</param>
/// <param name="variables">Added to its environment.</param>
internal sealed class SiloProcess(IReadOnlyList<string> command, IReadOnlyDictionary<string, string> variables) : Service
{
    private readonly HttpClient http = new() { Timeout = TimeSpan.FromMinutes(3) };

    public string Url => $"http://127.0.0.1:{Port}";

    /// <summary>With the silo's own token.</summary>
    public HttpClient Http
    {
        get
        {
            http.BaseAddress ??= new(Url);
            http.DefaultRequestHeaders.Authorization ??=
                variables.TryGetValue("OILSLICK_TOKEN", out var token) ? new("Bearer", token) : null;
            return http;
        }
    }

    /// <summary>The sum of the series of this name, or of those that have a label of this value.</summary>
    public async Task<double> MetricAsync(string name, string? label = null) => (await Http.GetStringAsync("/metrics")).Split('\n')
        .Where(line => line.StartsWith($"{name}{{", StringComparison.Ordinal) || line.StartsWith($"{name} ", StringComparison.Ordinal))
        .Where(line => label is null || line.Contains($"=\"{label}\"", StringComparison.Ordinal))
        .Select(line => line[Math.Max(line.LastIndexOf('}') + 1, name.Length)..].Trim().Split(' ')[0])
        .Sum(value => double.Parse(value, CultureInfo.InvariantCulture));

    public override void Dispose()
    {
        http.Dispose();
        base.Dispose();
    }

    protected override ProcessStartInfo Command()
    {
        var start = new ProcessStartInfo(command[0], [.. command.Skip(1), "--urls", Url]) { Environment = { ["TMPDIR"] = Folder } };
        foreach (var (name, value) in variables)
        {
            start.Environment[name] = value;
        }

        return start;
    }
}
