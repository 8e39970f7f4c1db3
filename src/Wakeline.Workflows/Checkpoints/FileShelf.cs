using System.Security.Cryptography;

namespace Wakeline.Workflows.Checkpoints;

/// <summary>
/// The large files of one execution. A checkpoint names them by their hash, and whoever stores it keeps them beside
/// it, each once and as plain bytes.
/// </summary>
internal sealed class FileShelf
{
    private const int SmallestShelved = 16 * 1024;

    private readonly Dictionary<string, ReadOnlyMemory<byte>> _files = [];

    /// <summary>What was put on the shelf and is not stored yet. Clear it once it is.</summary>
    public Dictionary<string, ReadOnlyMemory<byte>> Unstored { get; } = [];

    public ReadOnlyMemory<byte> this[string hash] => _files[hash];

    /// <summary>Puts back what was stored.</summary>
    public void Restock(string hash, ReadOnlyMemory<byte> content) => _files[hash] = content;

    /// <summary>The name under which the content is kept, or null if it is small enough to stay in place.</summary>
    public string? Put(ReadOnlyMemory<byte> content)
    {
        if (content.Length < SmallestShelved)
        {
            return null;
        }

        var hash = Convert.ToHexStringLower(SHA256.HashData(content.Span));
        if (_files.TryAdd(hash, content))
        {
            Unstored[hash] = content;
        }

        return hash;
    }
}
