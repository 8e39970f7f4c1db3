namespace Wakeline.Benchmarks.Server;

/// <summary>A wrong answer ends the benchmark, so that it cannot count as a fast one.</summary>
internal static class Verify
{
    public static void Equal<T>(T expected, T actual, string what)
    {
        if (!EqualityComparer<T>.Default.Equals(expected, actual))
        {
            throw new InvalidDataException($"{what}: expected {expected}, but got {actual}.");
        }
    }

    /// <summary>For what is written a moment after the answer. It has a minute.</summary>
    public static async Task EventuallyAsync<T>(T expected, Func<Task<T>> read, string what)
    {
        for (var tries = 0; tries < 600 && !EqualityComparer<T>.Default.Equals(expected, await read()); tries++)
        {
            await Task.Delay(100);
        }

        Equal(expected, await read(), what);
    }
}
