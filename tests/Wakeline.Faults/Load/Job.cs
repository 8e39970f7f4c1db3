namespace Wakeline.Faults.Load;

/// <summary>What the payload of a command, child, firing, join or step asks for: the square of a number.</summary>
internal sealed record Job(string Item, long N, DateTimeOffset? DueAt = null)
{
    public long Value => Square(N);

    public static long Square(long n) => n * n;

    /// <param name="payload">As Wakeline hands it out.</param>
    /// <param name="fanOut">The name that a join goes by, which its payload does not have.</param>
    public static Job Read(JsonNode payload, string? fanOut) => payload switch
    {
        _ when payload["fire"] is { } fire => new(
            $"{payload["name"]}/{fire}", payload.Number("data") + (int)fire, payload.Time("dueAt")),
        _ when payload["total"] is not null => new($"{fanOut}/join", payload.Number("completed")),
        _ => new(payload.Text("item"), payload.Number("n")),
    };
}
