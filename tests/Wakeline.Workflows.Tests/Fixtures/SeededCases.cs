using CsCheck;

namespace Wakeline.Workflows.Tests;

internal static class SeededCases
{
    /// <summary>
    /// The same cases every time. The seed that CsCheck's own sampling takes fixes only its first case.
    /// </summary>
    public static T[] Cases<T>(this Gen<T> generator, int count)
    {
        var random = new PCG(stream: 1, seed: 2026);
        return [.. Enumerable.Range(0, count).Select(_ => generator.Generate(random, null, out var _))];
    }
}
