using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.IO;
using OilSlick.Domain;
using OilSlick.Gdal;

namespace OilSlick.Tables;

/// <summary>
/// The features of a GML or KML file, with their fields. GDAL's GML driver fetches schemas, and takes a feature's last geometry,
/// which in KSAT's reports is a platform and not the slick. Its KML driver reads no times and no fields.
/// </summary>
internal static partial class XmlFeatures
{
    private const int MaxDepth = 100;

    private static readonly string[] Shapes =
        ["Polygon", "Surface", "LineString", "Curve", "OrientableCurve", "CompositeCurve", "LinearRing", "Point"];

    /// <summary>A sheet for each type of feature.</summary>
    public static List<Sheet> Gml(string input, Func<Stream> open)
    {
        var root = Load(input, open);
        var members = root.Descendants().Where(element => IsMember(element) && !element.Ancestors().Any(IsMember));
        var features = members.SelectMany(member => member.Elements()).DefaultIfEmpty(root);
        var types = features.GroupBy(feature => feature.Name.LocalName).ToList();
        return types.ConvertAll(type =>
        {
            var name = types.Count > 1 ? $"{input} ({type.Key})" : input;
            var (crs, isNorthFirst) = SystemOf(name, type);
            return SheetOf(name, type.Key, [.. type], isNorthFirst) with { Crs = crs };
        });
    }

    /// <summary>All placemarks as one sheet, since folders are often dates. A KMZ's main file may have none.</summary>
    public static List<Sheet> Kml(string input, string name, Func<Stream> open)
    {
        var placemarks = Load(input, open).Descendants().Where(element => element.Name.LocalName == "Placemark").ToList();
        return placemarks.Count == 0
            ? []
            : [SheetOf(input, name, placemarks, isNorthFirst: false) with { Crs = CoordinateTransform.Wgs84 }];
    }

    private static XElement Load(string input, Func<Stream> open)
    {
        try
        {
            // Walking a tree of any depth would overflow the stack.
            using (var scan = Reader())
            {
                while (scan.Read())
                {
                    if (scan.Depth > MaxDepth)
                    {
                        throw new XmlException($"Its elements are nested more than {MaxDepth} deep.");
                    }
                }
            }

            using var reader = Reader();
            return XElement.Load(reader);
        }
        catch (XmlException failure)
        {
            throw new InputException(input, $"Its XML is malformed or cut off. {failure.Message} Download or export it again.", failure);
        }

        XmlReader Reader() => XmlReader.Create(open(), new() { DtdProcessing = DtdProcessing.Ignore, CloseInput = true });
    }

    private static bool IsMember(XElement element) => element.Name.LocalName switch
    {
        "member" or "members" or "featureMember" or "featureMembers" => true,
        var name => name.EndsWith("Member", StringComparison.Ordinal) && !IsGml(element),
    };

    private static bool IsGml(XElement element) => element.Name.NamespaceName.Contains("opengis.net/gml", StringComparison.Ordinal);

    private static bool IsShape(XElement element) => Shapes.Contains(element.Name.LocalName) && element.HasElements;

    private static Sheet SheetOf(string input, string name, List<XElement> features, bool isNorthFirst)
    {
        var values = features.ConvertAll(FieldsOf);
        string[] fields = [.. values.SelectMany(feature => feature.Keys).Distinct()];
        var rows = features.Select((feature, index) => new Row(
            index + 1,
            Array.ConvertAll(fields, field => values[index].GetValueOrDefault(field, "")),
            GeometryOf(input, index + 1, feature, isNorthFirst)));
        return new(input, name, [.. rows]) { Fields = fields, HasGeometry = true };
    }

    /// <summary>Of elements that share a name, the outermost is the feature's own.</summary>
    private static Dictionary<string, string> FieldsOf(XElement feature)
    {
        var fields = new Dictionary<string, string>();
        var leaves = feature.Descendants().Where(element => !element.HasElements && !element.Ancestors().Any(IsShape));
        foreach (var leaf in leaves.OrderBy(element => element.Ancestors().Count()))
        {
            var name = leaf.Name.LocalName switch
            {
                "SimpleData" => (string?)leaf.Attribute("name"),
                "value" => (string?)leaf.Parent!.Attribute("name"),
                "timePosition" => leaf.Parent!.Parent?.Name.LocalName,
                _ => null,
            };
            fields.TryAdd(name ?? leaf.Name.LocalName, CellText.Tidy(leaf.Value));
        }

        // A KML folder's time holds for the placemarks in it.
        var times = feature.AncestorsAndSelf().SelectMany(element => element.Elements(feature.Name.Namespace + "TimeStamp"));
        if (feature.Name.LocalName == "Placemark" && !fields.ContainsKey("when") && times.FirstOrDefault() is { } inherited)
        {
            fields["when"] = CellText.Tidy(inherited.Value);
        }

        return fields;
    }

    /// <summary>Points beside an outline or a line are its centre or its label.</summary>
    private static List<XElement> ShapesOf(XElement feature)
    {
        var shapes = feature.Descendants().Where(element => IsShape(element) && !element.Ancestors().Any(IsShape)).ToList();
        return shapes.FindAll(shape => shape.Name.LocalName != "Point") is { Count: > 0 } extended ? extended : shapes;
    }

    private static Geometry? GeometryOf(string input, int number, XElement feature, bool isNorthFirst)
    {
        try
        {
            var parts = ShapesOf(feature).ConvertAll(shape => GmlGeometry.Parse(Standalone(shape)));
            var whole = parts.Count == 0 ? null : parts[0].Factory.BuildGeometry(parts);
            return whole is not null && isNorthFirst ? new AffineTransformation(0, 1, 0, 1, 0, 0).Transform(whole) : whole;
        }
        catch (Exception failure) when (failure is ParseException or ArgumentException)
        {
            var cause = failure.Message.TrimEnd('.');
            throw new InputException(input, $"Feature {number}: its geometry is malformed: {cause}. Mend it or export it again.", failure);
        }
    }

    /// <summary>A shape's text, with the number of dimensions that a collection round it gives.</summary>
    private static string Standalone(XElement shape)
    {
        var copy = new XElement(shape);
        copy.SetAttributeValue("srsDimension", shape.AncestorsAndSelf().Attributes("srsDimension").FirstOrDefault()?.Value);
        return copy.ToString(SaveOptions.DisableFormatting);
    }

    /// <summary>A URN or an address promises EPSG's order of axes. A bare code has east first, as GDAL takes it.</summary>
    private static (string? Crs, bool IsNorthFirst) SystemOf(string input, IEnumerable<XElement> features)
    {
        var names = features.SelectMany(ShapesOf).Select(SystemNameOf).OfType<string>().Distinct().ToList();
        var systems = names.Select(Parse).Distinct().ToList();
        return systems.Count <= 1
            ? systems.FirstOrDefault()
            : throw new InputException(input, $"It mixes the reference systems {string.Join(" and ", names)}. Export it again in one.");

        (string?, bool) Parse(string name)
        {
            var hasEpsgOrder = name.StartsWith("urn:", StringComparison.Ordinal) || name.Contains("/def/crs/");
            try
            {
                return Crs84().IsMatch(name) ? (CoordinateTransform.Wgs84, false)
                    : EpsgCode().Match(name) is { Success: true } match && $"EPSG:{match.Groups["code"].Value}" is var code
                    ? (code, hasEpsgOrder && GmlGeometry.IsNorthFirst(code))
                    : throw new NotSupportedException();
            }
            catch (NotSupportedException failure)
            {
                throw new InputException(
                    input, $"Its reference system, {CellText.Quote(name)}, is not known. Export it again in WGS 84 (EPSG:4326).", failure);
            }
        }
    }

    /// <summary>It may be on the shape, within it, or on the box of a feature or collection that holds it.</summary>
    private static string? SystemNameOf(XElement shape)
    {
        var boxes = shape.Ancestors().Select(parent => parent.Elements().FirstOrDefault()).OfType<XElement>()
            .Where(first => first.Name.LocalName == "boundedBy")
            .Elements();
        return shape.DescendantsAndSelf().Concat(shape.Ancestors()).Concat(boxes).Attributes("srsName").FirstOrDefault()?.Value;
    }

    [GeneratedRegex("CRS:?84$", RegexOptions.IgnoreCase)]
    private static partial Regex Crs84();

    [GeneratedRegex("EPSG.*?[:/#](?<code>[0-9]{4,6})$", RegexOptions.IgnoreCase)]
    private static partial Regex EpsgCode();
}
