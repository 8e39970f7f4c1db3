using System.Reflection;

namespace Wakeline.Workflows.Packages;

/// <summary>Files that are embedded in an assembly, under names that start with a prefix.</summary>
internal sealed class ResourceFiles : PackageFiles
{
    private readonly Assembly _assembly;
    private readonly Dictionary<string, string> _names = [];

    public ResourceFiles(Assembly assembly, string prefix)
    {
        _assembly = assembly;
        foreach (var name in assembly.GetManifestResourceNames())
        {
            if (name.StartsWith(prefix, StringComparison.Ordinal)
                && PackagePath.Normalize(name[prefix.Length..]) is { } path)
            {
                _names[path] = name;
                Add(path, Load(path).Length);
            }
        }
    }

    protected override byte[] Load(string path)
    {
        using var stream = _assembly.GetManifestResourceStream(_names[path])!;
        var content = new byte[stream.Length];
        stream.ReadExactly(content);
        return content;
    }
}
