namespace Wakeline.Workflows.Packages;

/// <summary>A package that is a folder. The folder itself may be a link; nothing in it may.</summary>
internal sealed class FolderFiles : PackageFiles
{
    private readonly string _root;

    public FolderFiles(string root)
    {
        _root = Path.GetFullPath(root);
        List(new DirectoryInfo(_root), "");
    }

    protected override byte[] Load(string path)
    {
        // A link may have taken the place of a file or folder since they were listed.
        for (var part = path; part != ""; part = PackagePath.FolderOf(part).TrimEnd('/'))
        {
            if (new FileInfo(Path.Combine(_root, part)).LinkTarget is not null)
            {
                throw new IOException("It has become a symbolic link, and those are not followed.");
            }
        }

        // A pipe has no length, and opening one would wait for ever.
        var file = new FileInfo(Path.Combine(_root, path));
        return file.Length == 0 ? [] : File.ReadAllBytes(file.FullName);
    }

    private void List(DirectoryInfo folder, string prefix)
    {
        foreach (var entry in folder.EnumerateFileSystemInfos().Where(entry => !PackagePath.IsClutter(entry.Name)))
        {
            if (entry.LinkTarget is not null)
            {
                AddLink(prefix + entry.Name);
            }
            else if (entry is FileInfo file)
            {
                Add(prefix + file.Name, file.Length);
            }
            else
            {
                List((DirectoryInfo)entry, $"{prefix}{entry.Name}/");
            }
        }
    }
}
