using OilSlick.Products;

namespace OilSlick.Server;

/// <summary>The files on a server's machine that its callers may name.</summary>
internal sealed class AllowedPaths(AccessOptions options)
{
    // Linux gives up at the same count.
    private const int MostLinks = 40;

    /// <summary>The full path. A refusal is the same whether or not the file exists.</summary>
    /// <exception cref="ProblemException">It is no full path, or this caller may not name it.</exception>
    public string Require(HttpContext context, string parameter, string path)
    {
        var full = path.Contains('\0') || !Path.IsPathFullyQualified(path)
            ? throw ProblemException.BadParameter(parameter, "give a full path on the server's machine.")
            : Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        return context.IsOperator() || Allows(full) ? full : throw ProblemException.Forbidden(
            parameter, $"{path} is not, with all its files, within a folder that the server's --allow-path names.");
    }

    /// <summary>Whether a file or folder, all that it holds and all that is read with it lie in allowed folders, links followed.</summary>
    public bool Allows(string path)
    {
        if (options.TrustsEveryCaller)
        {
            return true;
        }

        try
        {
            var (roots, seen) = (options.AllowedFolders.Select(Resolve).ToList(), new HashSet<string>());
            var full = Path.GetFullPath(path);
            return IsAllowed(full) && FileSet.Of(full).Entries.All(IsAllowed);

            bool IsAllowed(string entry) => Resolve(entry) is var real && roots.Exists(root => IsWithin(real, root))
                && (!Directory.Exists(real) || !seen.Add(real) || Directory.EnumerateFileSystemEntries(real).All(IsAllowed));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private static bool IsWithin(string path, string folder) => path == folder || path.StartsWith(
        Path.EndsInDirectorySeparator(folder) ? folder : folder + Path.DirectorySeparatorChar, StringComparison.Ordinal);

    /// <summary>As realpath does: a ".." in a link's target leaves the folder that was reached, not the one that was spelt.</summary>
    private static string Resolve(string path)
    {
        var (real, rest, links) = ("", new Stack<string>(), 0);
        Follow(path);
        while (rest.TryPop(out var name))
        {
            var next = name == ".." ? Path.GetDirectoryName(real) ?? real : name == "." ? real : Path.Join(real, name);
            if (new FileInfo(next).LinkTarget is not { } target)
            {
                real = next;
            }
            else
            {
                Follow(++links <= MostLinks ? target : throw new IOException($"{path} is a loop of links."));
            }
        }

        return real;

        void Follow(string target)
        {
            var root = Path.GetPathRoot(target) ?? "";
            real = root.Length > 0 ? root : real;
            foreach (var name in target[root.Length..].Split(['/', Path.DirectorySeparatorChar]).Reverse().Where(name => name != ""))
            {
                rest.Push(name);
            }
        }
    }
}
