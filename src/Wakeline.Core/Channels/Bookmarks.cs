using System.Collections.Concurrent;
using System.Diagnostics;
using Wakeline.Core.Database;
using Wakeline.Core.Signals;

namespace Wakeline.Core.Channels;

/// <summary>
/// Keeps claims quick while an old transaction is open. PostgreSQL then cannot forget the commands that have left a
/// channel, and a claim from the start would step over them all. So it starts where this instance's last one did. A
/// command that turns up before that place is taken up to a second out of turn, but never overlooked.
/// </summary>
internal sealed class Bookmarks(Horizon horizon)
{
    // Until a channel has handed out this many, there are too few dead rows to matter.
    private const int WorthIt = 1000;
    private const int MostKept = 1000;

    private readonly ConcurrentDictionary<(string Channel, string? EventType, string? Owner), Bookmark> _marks = new();

    /// <summary>When the oldest command worth looking at became due, or null to look from the start.</summary>
    public async ValueTask<DateTime?> FindAsync(Session session, ClaimRequest request) =>
        _marks.GetValueOrDefault(KeyOf(request)) is { Claimed: >= WorthIt } mark
        && Stopwatch.GetElapsedTime(mark.FromStartAt) < Switchboard.LookEvery
        && await horizon.IsHeldBackAsync(session)
            ? mark.DueAt
            : null;

    public void Note(ClaimRequest request, List<Claimed> claimed, bool wasFromStart)
    {
        if (claimed is not [var oldest, ..])
        {
            return;
        }

        var last = _marks.GetValueOrDefault(KeyOf(request));
        if (last is null && _marks.Count >= MostKept)
        {
            _marks.Clear();
        }

        var fromStartAt = wasFromStart || last is null ? Stopwatch.GetTimestamp() : last.FromStartAt;
        _marks[KeyOf(request)] = new Bookmark(oldest.DueAt, (last?.Claimed ?? 0) + claimed.Count, fromStartAt);
    }

    private static (string, string?, string?) KeyOf(ClaimRequest request) =>
        (request.Channel, request.EventType, request.Owner);

    private sealed record Bookmark(DateTime DueAt, long Claimed, long FromStartAt);
}
