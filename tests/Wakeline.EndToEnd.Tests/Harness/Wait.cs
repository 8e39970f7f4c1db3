using System.Diagnostics;

namespace Wakeline.EndToEnd.Tests.Harness;

internal static class Wait
{
    /// <summary>Far longer than anything takes, so that a busy machine fails no test.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(120);

    /// <summary>Repeats assertions until they hold. When the patience runs out, their failure is the test's.</summary>
    public static async Task EventuallyAsync(Func<Task> assertions)
    {
        var clock = Stopwatch.StartNew();
        while (true)
        {
            try
            {
                await assertions();
                return;
            }
            catch (Exception failure) when (failure is not OpenApi.MismatchException && clock.Elapsed < Patience)
            {
                await Task.Delay(100);
            }
        }
    }

    public static Task EventuallyAsync(Action assertions) => EventuallyAsync(() => Task.Run(assertions));
}
