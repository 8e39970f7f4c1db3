using Wakeline.Nodes.FileContent;

namespace Wakeline.Nodes.Spreadsheets;

/// <summary>Refuses a table that is too large or too deep, in any format.</summary>
internal static class TableLimits
{
    public static void CheckSize(long rows, long columns)
    {
        if (rows * columns > FileLimits.Cells)
        {
            throw new NodeException(
                $"A table of {rows} rows and {columns} columns is past the limit of {FileLimits.Cells / 1_000_000} "
                + "million cells. Split it, or leave columns out.");
        }
    }

    /// <summary>Building a tree of elements takes time that grows with the square of its depth.</summary>
    public static void CheckDepth(int depth)
    {
        if (depth > FileLimits.Nesting)
        {
            throw new NodeException(
                $"The file's elements nest deeper than the limit of {FileLimits.Nesting}. Save the table by itself.");
        }
    }
}
