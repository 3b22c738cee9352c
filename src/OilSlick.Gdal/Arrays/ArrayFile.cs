using OilSlick.Domain;
using static OilSlick.Gdal.ArrayApi;

namespace OilSlick.Gdal;

/// <summary>
/// The variables of a netCDF or HDF4 file, in its root and in the groups directly under that. Threads take turns to use it.
/// </summary>
internal sealed unsafe class ArrayFile : IDisposable
{
    private readonly Dictionary<string, ArrayVariable> opened = [];
    private readonly Dictionary<string, nint> groupOfVariable = [];
    private readonly List<nint> groups = [];
    private nint dataset;

    /// <param name="path">The file.</param>
    /// <param name="name">What messages call it.</param>
    /// <exception cref="InputException">It is in neither format.</exception>
    public ArrayFile(string path, string name)
    {
        GdalLibrary.EnsureLoaded();
        if (Hdf5References.LeadOutOf(path))
        {
            throw new InputException(name, "It refers to other files, which are not read. Make one whole file of it with nccopy.");
        }

        GdalLibrary.ClearError();
        Name = name;
        var (driver, prefixed) = IsHdf4(path) ? ("HDF4", path) : ("netCDF", $"NETCDF:\"{path}\"");
        using var turn = ArrayTurn.Take();
        dataset = RasterApi.GDALOpenEx(prefixed, OpenArraysVerbosely, [driver, null], null, null);
        var root = dataset == 0 ? 0 : GDALDatasetGetRootGroup(dataset);
        if (root == 0)
        {
            var note = GdalLibrary.LastErrorNote;
            Dispose();
            throw new InputException(
                name, $"It cannot be read as {driver}: it is another kind of file, or cut off. Download it again.{note}");
        }

        groups.Add(root);
        groups.AddRange(Take(GDALGroupGetGroupNames(root, 0)).Select(group => GDALGroupOpenGroup(root, group, 0)).Where(open => open != 0));
        foreach (var group in groups)
        {
            var names = Take(GDALGroupGetMDArrayNames(group, ["SHOW_ALL=YES", null]));
            VariableNames.AddRange(names.Where(variable => groupOfVariable.TryAdd(variable, group)));
        }
    }

    public string Name { get; }

    public List<string> VariableNames { get; } = [];

    /// <exception cref="InputException">There is none of that name.</exception>
    public ArrayVariable this[string name] => Find(name) ?? throw new InputException(Name, $"It has no variable {name}.");

    public ArrayVariable? Find(string name)
    {
        using var turn = ArrayTurn.Take();
        if (!opened.ContainsKey(name) && groupOfVariable.TryGetValue(name, out var group)
            && GDALGroupOpenMDArray(group, name, 0) is var array and not 0)
        {
            opened[name] = new(Name, name, array);
        }

        return opened.GetValueOrDefault(name);
    }

    /// <summary>A global attribute; null if it is missing.</summary>
    public string? Text(string attribute) => ArrayAttribute.Text(() => GDALGroupGetAttribute(groups[0], attribute));

    public void Dispose()
    {
        using var turn = ArrayTurn.Take();
        foreach (var variable in opened.Values)
        {
            GDALMDArrayRelease(variable.Handle);
        }

        opened.Clear();
        groups.ForEach(GDALGroupRelease);
        groups.Clear();
        if (Interlocked.Exchange(ref dataset, 0) is var open and not 0)
        {
            RasterApi.GDALClose(open);
        }
    }

    private static bool IsHdf4(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        var start = new byte[4];
        file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start is [0x0E, 0x03, 0x13, 0x01];
    }

    private static List<string> Take(nint* list)
    {
        var texts = new List<string>();
        for (var i = 0; list is not null && list[i] != 0; i++)
        {
            texts.Add(GdalLibrary.Text(list[i]));
        }

        CSLDestroy(list);
        return texts;
    }
}
