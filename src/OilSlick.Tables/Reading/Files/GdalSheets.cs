using System.Text;
using OilSlick.Gdal;

namespace OilSlick.Tables;

/// <summary>The layers of a GIS file, or the worksheets of a workbook, as sheets.</summary>
internal sealed class GdalSheets(string input, string path, string driver, Encoding encoding)
{
    private bool IsWorkbook => driver is VectorFile.Excel or VectorFile.OpenDocument;

    /// <param name="name">What to call the file's layer if it has only one.</param>
    public List<Sheet> List(string name)
    {
        using var file = Open();
        var layers = file.Layers.ToList();
        return [.. layers.Select((layer, index) =>
            new Sheet(layers.Count > 1 ? $"{input} ({layer.Name})" : input, Name(layer), Rows(index))
            {
                Fields = IsWorkbook ? null : layer.FieldNames,
                HasGeometry = layer.HasGeometry,
                Crs = layer.Crs,
            })];

        string Name(VectorLayer layer) =>
            driver is VectorFile.GeoJson or VectorFile.GeoJsonLines or VectorFile.EsriJson or VectorFile.Shapefile ? name : layer.Name;
    }

    private IEnumerable<Row> Rows(int index)
    {
        using var file = Open();
        var number = 0L;
        foreach (var feature in file.Layer(index).Read())
        {
            yield return new(IsWorkbook ? feature.Id : ++number, Array.ConvertAll(feature.Values, CellText.Tidy), feature.Geometry);
        }
    }

    private VectorFile Open() => VectorFile.Open(path, [driver], input, encoding);
}
