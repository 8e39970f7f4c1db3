namespace Wakeline.Nodes.FileContent;

/// <summary>Files live in memory, so what comes from outside is refused past these sizes.</summary>
internal static class FileLimits
{
    public const int Megabytes = 256;
    public const int Bytes = Megabytes * 1024 * 1024;

    /// <summary>The files that one archive, or one pattern on disk, may give.</summary>
    public const int Files = 10_000;

    /// <summary>A table's rows times its columns, empty cells included.</summary>
    public const int Cells = 10_000_000;

    /// <summary>How deep the elements of an HTML or ODS table may lie.</summary>
    public const int Nesting = 500;
}
