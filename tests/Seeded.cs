using CsCheck;

namespace Wakeline;

/// <summary>Property tests that see the same cases on every run. CsCheck's own seed fixes only the first.</summary>
internal static class Seeded
{
    public static void ForAll<T>(this Gen<T> generator, Action<T> property, int cases = 1000)
    {
        var random = new PCG(stream: 1, seed: 20_300_307);
        for (var index = 0; index < cases; index++)
        {
            var value = generator.Generate(random, null, out _);
            try
            {
                property(value);
            }
            catch (Exception failure)
            {
                throw new CsCheckException($"Case {index} failed: {Check.Print(value)}", failure);
            }
        }
    }
}
