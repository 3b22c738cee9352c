using OilSlick.Domain;
using static OilSlick.Gdal.ArrayApi;

namespace OilSlick.Gdal;

/// <summary>The variables of a netCDF file. For one thread at a time.</summary>
internal sealed unsafe class ArrayFile : IDisposable
{
    private readonly Dictionary<string, ArrayVariable> opened = [];
    private nint dataset;
    private nint root;

    /// <param name="path">The file.</param>
    /// <param name="name">What messages call it.</param>
    /// <exception cref="InputException">It is not netCDF.</exception>
    public ArrayFile(string path, string name)
    {
        GdalLibrary.EnsureLoaded();
        if (Hdf5References.LeadOutOf(path))
        {
            throw new InputException(name, "It refers to other files, which are not read. Make one whole file of it with nccopy.");
        }

        GdalLibrary.ClearError();
        Name = name;
        dataset = RasterApi.GDALOpenEx($"NETCDF:\"{path}\"", OpenArraysVerbosely, ["netCDF", null], null, null);
        root = dataset == 0 ? 0 : GDALDatasetGetRootGroup(dataset);
        if (root == 0)
        {
            var error = GdalLibrary.LastError;
            Dispose();
            throw new InputException(
                name, $"It cannot be read as netCDF: it is another kind of file, or cut off. Download it again. (GDAL: {error})");
        }

        var names = GDALGroupGetMDArrayNames(root, ["SHOW_ALL=YES", null]);
        for (var i = 0; names is not null && names[i] != 0; i++)
        {
            VariableNames.Add(GdalLibrary.Text(names[i]));
        }

        CSLDestroy(names);
    }

    public string Name { get; }

    public List<string> VariableNames { get; } = [];

    /// <exception cref="InputException">There is none of that name.</exception>
    public ArrayVariable this[string name] => Find(name) ?? throw new InputException(Name, $"It has no variable {name}.");

    public ArrayVariable? Find(string name)
    {
        if (!opened.ContainsKey(name) && VariableNames.Contains(name) && GDALGroupOpenMDArray(root, name, 0) is var array and not 0)
        {
            opened[name] = new(Name, name, array);
        }

        return opened.GetValueOrDefault(name);
    }

    public void Dispose()
    {
        foreach (var variable in opened.Values)
        {
            GDALMDArrayRelease(variable.Handle);
        }

        opened.Clear();
        GDALGroupRelease(Interlocked.Exchange(ref root, 0));
        if (Interlocked.Exchange(ref dataset, 0) is var open and not 0)
        {
            RasterApi.GDALClose(open);
        }
    }
}
