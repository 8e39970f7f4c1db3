using System.Runtime.InteropServices;

namespace Wakeline.Nodes.FileContent;

internal static class FileStreams
{
    /// <summary>A stream that reads the bytes where they are, if they are in an array.</summary>
    public static MemoryStream Open(this BinaryData file) =>
        MemoryMarshal.TryGetArray(file.Content, out var bytes)
            ? new(bytes.Array!, bytes.Offset, bytes.Count, writable: false)
            : new(file.Content.ToArray(), writable: false);
}
