using CsCheck;

namespace Wakeline;

/// <summary>Property tests that see the same cases on every run. CsCheck's own seed fixes only the first.</summary>
internal static class Seeded
{
    public static void ForAll<T>(this Gen<T> generator, Action<T> property, int cases = 1000)
    {
        foreach (var (index, value) in generator.Cases(cases).Index())
        {
            try
            {
                property(value);
            }
            catch (Exception failure)
            {
                throw Explain(index, value, failure);
            }
        }
    }

    public static async Task ForAllAsync<T>(this Gen<T> generator, Func<T, Task> property, int cases = 100)
    {
        foreach (var (index, value) in generator.Cases(cases).Index())
        {
            try
            {
                await property(value);
            }
            catch (Exception failure)
            {
                throw Explain(index, value, failure);
            }
        }
    }

    /// <summary>The cases themselves, for a test that takes them all in one go.</summary>
    public static T[] Cases<T>(this Gen<T> generator, int count)
    {
        var random = new PCG(stream: 1, seed: 20_300_307);
        return [.. Enumerable.Range(0, count).Select(_ => generator.Generate(random, null, out var _))];
    }

    private static CsCheckException Explain<T>(int index, T value, Exception failure) =>
        new($"Case {index} failed: {Check.Print(value)}", failure);
}
