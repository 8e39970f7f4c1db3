using System.Text;

namespace Wakeline.Nodes.Spreadsheets;

/// <summary>Wraps one stream in the container of old Office files, as [MS-CFB] describes its version 3.</summary>
/// <remarks>The sectors are, in order: the stream, the directory, the FAT, and the list of the FAT's sectors.</remarks>
internal static class CompoundFile
{
    private const int SectorBytes = 512;
    private const int IdsPerSector = SectorBytes / 4;
    private const int FatIdsInHeader = 109;

    // A shorter stream would have to go into the mini stream, so it is padded to this.
    private const int MiniStreamCutoff = 4096;

    private const int Free = -1;
    private const int EndOfChain = -2;
    private const int FatSector = -3;
    private const int ListSector = -4;

    public static byte[] Wrap(string name, ReadOnlySpan<byte> stream)
    {
        var size = Math.Max(stream.Length, MiniStreamCutoff);
        var directory = Sectors(size, SectorBytes);
        var (fats, lists) = (0, 0);
        while (fats * IdsPerSector < directory + 1 + fats + lists)
        {
            lists = Sectors(Math.Max(++fats - FatIdsInHeader, 0), IdsPerSector - 1);
        }

        var firstList = directory + 1 + fats;
        var file = new byte[(1 + firstList + lists) * SectorBytes];
        using var output = new BinaryWriter(new MemoryStream(file));
        void Put(IEnumerable<int> ids, int count) => PutIds(output, ids, count);

        var fatIds = Enumerable.Range(directory + 1, fats).ToList();
        output.Write(0xE11AB1A1E011CFD0);
        output.Write(new byte[16]);
        output.Write([0x3E, 0, 3, 0, 0xFE, 0xFF, 9, 0, 6, 0, 0, 0, 0, 0, 0, 0]);
        Put([0, fats, directory, 0, MiniStreamCutoff, EndOfChain, 0, lists > 0 ? firstList : EndOfChain, lists], 9);
        Put(fatIds, FatIdsInHeader);

        output.Write(stream);
        output.Seek((1 + directory) * SectorBytes, SeekOrigin.Begin);
        PutEntry(output, "Root Entry", type: 5, child: 1, EndOfChain, size: 0);
        PutEntry(output, name, type: 2, child: Free, start: 0, size);
        PutEntry(output, "", type: 0, child: Free, start: 0, size: 0);
        PutEntry(output, "", type: 0, child: Free, start: 0, size: 0);

        var own = Enumerable.Repeat(FatSector, fats).Concat(Enumerable.Repeat(ListSector, lists));
        Put([.. Enumerable.Range(1, directory - 1), EndOfChain, EndOfChain, .. own], fats * IdsPerSector);
        foreach (var (index, ids) in fatIds.Skip(FatIdsInHeader).Chunk(IdsPerSector - 1).Index())
        {
            Put(ids, IdsPerSector - 1);
            output.Write(index + 1 < lists ? firstList + index + 1 : EndOfChain);
        }

        return file;
    }

    private static int Sectors(int amount, int perSector) => (amount + perSector - 1) / perSector;

    private static void PutIds(BinaryWriter output, IEnumerable<int> ids, int count)
    {
        foreach (var id in ids.Concat(Enumerable.Repeat(Free, count)).Take(count))
        {
            output.Write(id);
        }
    }

    private static void PutEntry(BinaryWriter output, string name, byte type, int child, int start, long size)
    {
        output.Write(Encoding.Unicode.GetBytes(name.PadRight(32, '\0')));
        output.Write((ushort)(name == "" ? 0 : (name.Length + 1) * 2));
        output.Write(type);
        output.Write(name != ""); // Its colour in the tree: black.
        PutIds(output, [Free, Free, child], 3);
        output.Write(new byte[36]); // Its class, flags and times.
        output.Write(start);
        output.Write(size);
    }
}
