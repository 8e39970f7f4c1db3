using System.IO.Compression;
using UglyToad.PdfPig.Filters;
using UglyToad.PdfPig.Tokens;
using Wakeline.Nodes.FileContent;

namespace Wakeline.Nodes.Pdf;

/// <summary>Unpacks the streams of one PDF document, up to a limit on their sum.</summary>
internal sealed class BoundedFilters : IFilterProvider
{
    private const int ZlibHeaderLength = 2;

    private long _unpacked;

    public IReadOnlyList<IFilter> GetFilters(DictionaryToken dictionary) =>
        Bound(DefaultFilterProvider.Instance.GetFilters(dictionary));

    public IReadOnlyList<IFilter> GetNamedFilters(IReadOnlyList<NameToken> names) =>
        Bound(DefaultFilterProvider.Instance.GetNamedFilters(names));

    public IReadOnlyList<IFilter> GetAllFilters() => Bound(DefaultFilterProvider.Instance.GetAllFilters());

    /// <summary>Call it after reading too: PdfPig passes over some streams that fail.</summary>
    public void CheckLimit()
    {
        if (_unpacked > FileLimits.Bytes)
        {
            throw new NodeException(
                $"The PDF document unpacks to more than the limit of {FileLimits.Megabytes} MB. Split it, or set "
                + "\"maxPages\".");
        }
    }

    private IFilter[] Bound(IReadOnlyList<IFilter> filters) => [.. filters.Select(filter => new Bounded(filter, this))];

    private void Count(int bytes)
    {
        _unpacked += bytes;
        CheckLimit();
    }

    /// <summary>Counts what a stream inflates to, without keeping it.</summary>
    private void CountInflated(Memory<byte> packed)
    {
        var body = packed[Math.Min(ZlibHeaderLength, packed.Length)..].ToArray();
        using var inflated = new DeflateStream(new MemoryStream(body), CompressionMode.Decompress);
        Span<byte> buffer = stackalloc byte[16 * 1024];
        try
        {
            while (inflated.Read(buffer) is > 0 and var read)
            {
                Count(read);
            }
        }
        catch (InvalidDataException)
        {
            // PdfPig decides what to make of a damaged stream.
        }
    }

    private sealed class Bounded(IFilter filter, BoundedFilters owner) : IFilter
    {
        public bool IsSupported => filter.IsSupported;

        public Memory<byte> Decode(
            Memory<byte> input,
            DictionaryToken streamDictionary,
            IFilterProvider filterProvider,
            int filterIndex)
        {
            if (filter is FlateFilter)
            {
                owner.CountInflated(input);
                return filter.Decode(input, streamDictionary, filterProvider, filterIndex);
            }

            var output = filter.Decode(input, streamDictionary, filterProvider, filterIndex);
            owner.Count(output.Length);
            return output;
        }
    }
}
