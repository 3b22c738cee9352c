using OilSlick.Imaging;

namespace OilSlick.Detection;

/// <summary>
/// A way to find slicks, as the steps that the grains take in turn. One instance serves many scenes and threads,
/// and each step may run on another machine, so a method keeps nothing between them.
/// </summary>
internal interface IDetectionMethod
{
    string Name { get; }

    /// <summary>Changes whenever results would, as with another model. Part of a run's identity.</summary>
    string Revision { get; }

    /// <summary>Whether it works at an image's own pixel size unless told otherwise. Most methods are made for 40 m.</summary>
    bool KeepsFinePixels => false;

    /// <summary>A pass over the scene before segmentation, if the method needs one.</summary>
    IPreparation? Preparation { get; }

    /// <summary>In a tile grain: the tile's dark pixels. They must not depend on how the scene was tiled.</summary>
    RunMask Segment(ISceneView scene, PixelRect tile);

    /// <summary>In the scene grain: the objects worth classifying, from the stitched pixels of all tiles.</summary>
    IReadOnlyList<RunMask> Group(ISceneView scene, RunMask dark);

    /// <summary>In an object grain: one object's measurements and class, or null for a look-alike.</summary>
    Verdict? Classify(ISceneView scene, RunMask darkObject);

    /// <summary>In the scene grain: a last word on the objects that passed, seen together.</summary>
    IReadOnlyList<DetectedObject> Select(ISceneView scene, IReadOnlyList<DetectedObject> passed) => passed;

    /// <summary>What the user should know of how this scene was treated.</summary>
    IEnumerable<string> Notes(ISceneView scene) => [];
}

/// <summary>
/// Derives a byte for every pixel, such as a filtered image or a probability, for the later steps to read.
/// Its blocks are fixed to the scene, whatever the tile size.
/// </summary>
internal interface IPreparation
{
    /// <summary>The side of a block, in pixels.</summary>
    int BlockSize { get; }

    /// <summary>In a tile grain: fills the block, and returns sums to add to those of the other blocks.</summary>
    long[] Prepare(ISceneView scene, Raster<byte> block);
}
