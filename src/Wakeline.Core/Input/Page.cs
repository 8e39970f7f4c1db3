using System.Buffers.Text;
using System.Text;
using System.Text.Json;

namespace Wakeline.Core.Input;

/// <summary>A part of a list, and the cursor of the next part if there is one.</summary>
internal sealed record Page<T>(IReadOnlyList<T> Data, string? NextCursor)
{
    public Page<TShown> Select<TShown>(Func<T, TShown> show) => new([.. Data.Select(show)], NextCursor);
}

/// <summary>Which part of a list is wanted: up to a number of rows that sort after a key.</summary>
internal sealed record PageRequest<TKey>(int Limit, TKey? After)
{
    /// <summary>How many rows to fetch: one more than is wanted shows whether there is a next page.</summary>
    public int Probe => Limit + 1;

    public Page<T> Cut<T>(List<T> rows, Func<T, TKey> keyOf) =>
        rows.Count <= Limit
            ? new Page<T>(rows, null)
            : new Page<T>(rows[..Limit], Cursor(keyOf(rows[Limit - 1])));

    private static string Cursor(TKey key) => Base64Url.EncodeToString(Encoding.UTF8.GetBytes(RawJson.Of(key).Text));
}

internal static class PageRequest
{
    /// <summary>A larger limit is lowered, not refused: the cursor leads to the rest.</summary>
    public static PageRequest<TKey> Read<TKey>(Fields query, int usualLimit = 100, int maxLimit = 1000) => new(
        Math.Min(query["limit"]?.Integer(1, int.MaxValue) ?? usualLimit, maxLimit),
        query["cursor"] is { } cursor ? Key<TKey>(cursor) : default);

    private static TKey? Key<TKey>(Field cursor)
    {
        try
        {
            return JsonBody.Parse(Base64Url.DecodeFromChars(cursor.Text())).Deserialize<TKey>(Json.Options);
        }
        catch (Exception problem) when (problem is FormatException or JsonException or RefusalException)
        {
            throw cursor.Invalid("is not a cursor of this list. Pass the nextCursor of the page before.");
        }
    }
}

/// <summary>A place in a list that is ordered by creation.</summary>
internal sealed record Position(DateTimeOffset CreatedAt, Guid Id)
{
    public static readonly Position First = new(DateTimeOffset.MinValue, Guid.Empty);
    public static readonly Position Last = new(DateTimeOffset.MaxValue, Guid.AllBitsSet);
}
