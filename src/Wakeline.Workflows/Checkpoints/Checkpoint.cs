using System.Buffers;
using System.Text.Json;
using System.Text.Json.Nodes;
using Wakeline.Workflows.Items;
using Wakeline.Workflows.Running;
using Wakeline.Workflows.Values;

namespace Wakeline.Workflows.Checkpoints;

/// <summary>An execution between two steps, as UTF-8 JSON in two parts.</summary>
/// <param name="Head">What changes from step to step. It is small, and replaces the one before.</param>
/// <param name="Journal">The node runs since the checkpoint before. It is kept beside the earlier ones.</param>
internal sealed record Checkpoint(ReadOnlyMemory<byte> Head, ReadOnlyMemory<byte> Journal)
{
    /// <summary>
    /// Raise it with any change that an older reader would misread, and go on reading the older ones.
    /// </summary>
    private const int FormatVersion = 1;

    /// <summary>The writer's own limit, so whatever was written can be read.</summary>
    private const int MaxDepth = 1000;

    /// <param name="state">The execution.</param>
    /// <param name="savedRuns">How many of its node runs earlier journals hold.</param>
    /// <param name="shelf">Where large files go. Without one, they stay in the journal.</param>
    public static Checkpoint Take(RunState state, int savedRuns = 0, FileShelf? shelf = null) => new(
        Write(writer => HeadFormat.Write(writer, state, shelf)),
        Write(writer => JournalFormat.Write(writer, state, savedRuns, shelf)));

    /// <summary>Items that are kept apart from any journal, such as an execution's input or output.</summary>
    public static ReadOnlyMemory<byte> Pack(IReadOnlyList<Item> items, FileShelf shelf) =>
        PackWithLinks([.. items.Select(item => item with { Links = [] })], shelf);

    public static ReadOnlyMemory<byte> PackWithLinks(IReadOnlyList<Item> items, FileShelf shelf) =>
        Write(writer => SavedItems.WriteIfAny(writer, "items", items, shelf));

    public static IReadOnlyList<Item> Unpack(ReadOnlyMemory<byte> packed, FileShelf shelf) =>
        SavedItems.ReadIfAny(Read(packed)["items"], shelf)!;

    /// <summary>The fields of packed items, which need no shelf.</summary>
    public static JsonArray UnpackFields(ReadOnlyMemory<byte> packed) =>
        [.. Read(packed)["items"]!.AsArray().Select(item => item!.Detach("json"))];

    /// <summary>Rebuilds an execution from the latest head and all journals, the earliest first.</summary>
    /// <exception cref="InvalidDataException">A newer version wrote them, or a journal is missing.</exception>
    public static RunState Restore(
        ReadOnlyMemory<byte> head, IEnumerable<ReadOnlyMemory<byte>> journals, FileShelf? shelf = null)
    {
        var saved = Read(head);
        var state = HeadFormat.Read(saved, shelf);
        foreach (var journal in journals)
        {
            JournalFormat.Replay(Read(journal), state, shelf);
        }

        return saved.Int("runs") == state.Runs.Count
            ? state
            : throw new InvalidDataException(
                $"Execution {state.Id} had {saved.Int("runs")} node runs, but its journals hold {state.Runs.Count}.");
    }

    private static ReadOnlyMemory<byte> Write(Action<Utf8JsonWriter> writeFields)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(bytes, ItemJson.WriterOptions))
        {
            writer.WriteStartObject();
            writer.WriteNumber("version", FormatVersion);
            writeFields(writer);
            writer.WriteEndObject();
        }

        return bytes.WrittenMemory;
    }

    private static JsonObject Read(ReadOnlyMemory<byte> bytes)
    {
        var saved = JsonTreeReader.Read(bytes.Span, MaxDepth)!.AsObject();
        return saved.Int("version") == FormatVersion
            ? saved
            : throw new InvalidDataException(
                $"The execution was saved in format {saved.Int("version")}, and this Wakeline reads format "
                + $"{FormatVersion}. Upgrade it.");
    }
}
