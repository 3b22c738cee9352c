namespace OilSlick.Domain;

/// <summary>Fewer misses, or fewer false alarms.</summary>
internal enum DetectionMode
{
    Relaxed,
    Strict,
}

/// <summary>Which method to run, and how. Stored as JSON, and part of a run's identity.</summary>
internal sealed record DetectionOptions
{
    public const string AutomaticMethod = "auto";
    public const string OpticalMethod = "glint";

    public string Method { get; init; } = AutomaticMethod;

    public string? ModelFile { get; init; }

    public DetectionMode Mode { get; init; }

    /// <summary>With `auto`, a model serves the products of its own kind of sensor, and the others get the shipped one.</summary>
    /// <param name="source">The product, for messages.</param>
    /// <param name="sensor">Its kind.</param>
    /// <param name="isModelOptical">Asked only if there is a model.</param>
    /// <exception cref="InputException">The method is for the other kind of sensor.</exception>
    public DetectionOptions For(string source, Sensor sensor, Func<bool> isModelOptical) => (sensor, Method) switch
    {
        (_, AutomaticMethod) => this with
        {
            Method = sensor == Sensor.Optical ? OpticalMethod : Method,
            ModelFile = ModelFile is not null && isModelOptical() == (sensor == Sensor.Optical) ? ModelFile : null,
        },
        (Sensor.Optical, not OpticalMethod) => throw new InputException(
            source, $"It is an optical product, and {Method} is a method for radar. Leave out --method, or give --method {OpticalMethod}."),
        (Sensor.Radar, OpticalMethod) => throw new InputException(
            source, $"It is a radar product, and {OpticalMethod} is the method for optical ones. Leave out --method."),
        _ => this,
    };
}
