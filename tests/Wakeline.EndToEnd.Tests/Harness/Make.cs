namespace Wakeline.EndToEnd.Tests.Harness;

/// <summary>Makes parts of requests.</summary>
internal static class Make
{
    public static string Name() => $"n{Guid.NewGuid():N}";

    public static object Channel(string channel) => new { type = "channel", channel };

    public static int[] Numbers(int count) => [.. Enumerable.Range(0, count)];
}
