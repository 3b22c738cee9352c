using System.Runtime.InteropServices;
using System.Text;

namespace OilSlick.Gdal;

/// <summary>
/// A netCDF-4 file is HDF5, in which a variable's values may be the bytes of any other file on the machine.
/// GDAL does not say so, so this asks the HDF5 library that came with it.
/// </summary>
internal static unsafe class Hdf5References
{
    private const int HardLink = 0;
    private const int SoftLink = 1;
    private const int Dataset = 5;
    private const int VirtualLayout = 3;

    // The visitor has had three names. Each gives it a struct that starts with the link's type.
    private static readonly nint Visit = new[] { "H5Lvisit2", "H5Lvisit1", "H5Lvisit" }.Max(GdalLibrary.Export);

    /// <summary>False too for another kind of file, and where GDAL's HDF5 cannot be called beside GDAL's own use of it.</summary>
    public static bool LeadOutOf(string path)
    {
        var isThreadSafe = 0;
        if (Visit == 0 || ((delegate* unmanaged<int*, int>)Find("H5is_library_threadsafe"))(&isThreadSafe) < 0 || isThreadSafe == 0)
        {
            return false;
        }

        // This also starts the library. It would print each failure.
        ((delegate* unmanaged<long, nint, nint, int>)Find("H5Eset_auto2"))(0, 0, 0);

        // With another driver than netCDF's, HDF5 does not require the two to agree on how the file is open.
        var access = Open("H5Pcreate", *(long*)Find("H5P_CLS_FILE_ACCESS_ID_g"));
        Call("H5Pset_fapl_stdio", access);
        fixed (byte* name = Encoding.UTF8.GetBytes(path + '\0'))
        {
            var file = ((delegate* unmanaged<byte*, uint, long, long>)Find("H5Fopen"))(name, 0, access);
            var visit = (delegate* unmanaged<long, int, int, delegate* unmanaged<long, byte*, int*, nint, int>, nint, int>)Visit;
            var leadsOut = file >= 0 && visit(file, 0, 0, &LeadsOut, 0) > 0;
            Call("H5Fclose", file);
            Call("H5Pclose", access);
            return leadsOut;
        }
    }

    [UnmanagedCallersOnly]
    private static int LeadsOut(long group, byte* name, int* linkType, nint unused)
    {
        if (*linkType != HardLink)
        {
            return *linkType == SoftLink ? 0 : 1;
        }

        var item = ((delegate* unmanaged<long, byte*, long, long>)Find("H5Oopen"))(group, name, 0);
        var storage = Call("H5Iget_type", item) == Dataset ? Open("H5Dget_create_plist", item) : -1;
        var isElsewhere = storage >= 0 && (Call("H5Pget_external_count", storage) > 0 || Call("H5Pget_layout", storage) == VirtualLayout);
        Call("H5Pclose", storage);
        Call("H5Oclose", item);
        return isElsewhere ? 1 : 0;
    }

    private static nint Find(string name) => GdalLibrary.Export(name);

    private static int Call(string function, long id) => ((delegate* unmanaged<long, int>)Find(function))(id);

    private static long Open(string function, long id) => ((delegate* unmanaged<long, long>)Find(function))(id);
}
