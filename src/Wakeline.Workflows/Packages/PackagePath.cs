namespace Wakeline.Workflows.Packages;

/// <summary>The paths of a package's files: relative, with slashes, and never leading out.</summary>
internal static class PackagePath
{
    /// <summary>The one spelling of a path, or null if it is empty, absolute or has a step upwards.</summary>
    public static string? Normalize(string path)
    {
        var parts = path.Split('/', '\\').Where(part => part is not ("" or ".")).ToArray();
        var leadsOut = path is ['/' or '\\', ..] or [_, ':', ..] || parts.Contains("..");
        return leadsOut || parts.Length == 0 || path.Any(char.IsControl) ? null : string.Join('/', parts);
    }

    /// <summary>Whether a file or folder of this name is left by a tool, or private, and so no part of it.</summary>
    public static bool IsClutter(ReadOnlySpan<char> name) =>
        name is ['.', ..] or "__MACOSX" or "node_modules" or "Thumbs.db";

    /// <summary>The folder that holds a file, with its slash; empty at the top.</summary>
    public static string FolderOf(string path) => path[..(path.LastIndexOf('/') + 1)];
}
