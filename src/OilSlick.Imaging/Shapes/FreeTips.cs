namespace OilSlick.Imaging;

/// <summary>
/// The free ends of a shape that branches or is in pieces. A tip is a summit of the distance along the shape from its far end,
/// and its prominence is the length of its branch, so a ragged edge gives none.
/// </summary>
internal static class FreeTips
{
    // A broad, ragged spill has hundreds, and none of them says where it started.
    private const int MaxTips = 64;

    // A bump on the edge of a shape is about as long as the shape is wide.
    private const double MinBranchWidths = 1.5;

    /// <summary>The longest branch first. A piece that is too short to have two ends gives one.</summary>
    public static List<PixelPoint> Of(RunMask mask, PixelSize pixel, double shortestBranchM) =>
    [
        .. Components.Of(mask)
            .SelectMany(piece => OfPiece(piece, pixel, shortestBranchM))
            .OrderByDescending(tip => tip.BranchM)
            .Take(MaxTips)
            .Select(tip => tip.Position),
    ];

    private static IEnumerable<(PixelPoint Position, double BranchM)> OfPiece(RunMask piece, PixelSize pixel, double shortestBranchM)
    {
        using var graph = new PixelGraph(piece, pixel);
        var first = PixelGraph.Farthest(graph.DistancesM(0));
        var fromFirst = graph.DistancesM(first);
        var last = PixelGraph.Farthest(fromFirst);
        var lengthM = Math.Max(fromFirst[last], pixel.MeanM);
        var widthM = piece.Area * pixel.AreaM2 / lengthM;
        var minBranchM = Math.Max(shortestBranchM, Math.Min(MinBranchWidths * widthM, lengthM / 4));
        if (lengthM < shortestBranchM)
        {
            return [(graph.CentreOf(graph.Count / 2), lengthM)];
        }

        // Where paths meet on the far side of a loop there is a summit too, but at another place for each end that they start from.
        var seenFromLast = Summits(graph, graph.DistancesM(last), minBranchM);
        var branches = Summits(graph, fromFirst, minBranchM)
            .Where(tip => tip.Number != last)
            .Select(tip => (Position: graph.CentreOf(tip.Number), tip.BranchM))
            .Where(tip => seenFromLast.Exists(other => pixel.DistanceM(graph.CentreOf(other.Number), tip.Position) <= minBranchM / 2));
        return [(graph.CentreOf(first), lengthM), (graph.CentreOf(last), lengthM), .. branches];
    }

    /// <summary>Floods the pixels from the farthest down. Where two floods meet, the lower one's summit ends its branch.</summary>
    private static List<(int Number, double BranchM)> Summits(PixelGraph graph, float[] distancesM, double minBranchM)
    {
        // Pixels are numbered by rank, so that a set's lowest member is its summit.
        var order = Enumerable.Range(0, graph.Count).OrderByDescending(number => distancesM[number]).ToArray();
        var ranks = new int[order.Length];
        for (var rank = 0; rank < order.Length; rank++)
        {
            ranks[order[rank]] = rank;
        }

        var (floods, summits) = (new DisjointSets(order.Length), new List<(int, double)> { (order[0], distancesM[order[0]]) });
        Span<int> neighbours = stackalloc int[8];
        for (var rank = 0; rank < order.Length; rank++)
        {
            foreach (var neighbour in neighbours[..graph.Neighbours(order[rank], neighbours)])
            {
                if (ranks[neighbour] > rank)
                {
                    continue;
                }

                var lower = order[Math.Max(floods.Find(rank), floods.Find(ranks[neighbour]))];
                var branchM = distancesM[lower] - distancesM[order[rank]];
                if (floods.Join(rank, ranks[neighbour]) && branchM >= minBranchM)
                {
                    summits.Add((lower, branchM));
                }
            }
        }

        return summits;
    }
}
