using System.Diagnostics;
using Spectre.Console;
using Wakeline.Core.Signals;

namespace Wakeline.Cli.Up;

/// <summary>Shows that a slow step is alive: a spinner on a terminal, and a line now and then elsewhere.</summary>
internal static class Progress
{
    public static async Task ShowAsync(string doing, Task work)
    {
        var clock = Stopwatch.StartNew();
        string Line() => $"{doing}… {clock.Elapsed.TotalSeconds:0} s";
        async Task FollowAsync(TimeSpan every, Action show)
        {
            while (!work.IsCompleted)
            {
                show();
                await work.OrAfterAsync(every, CancellationToken.None);
            }
        }

        if (Console.IsOutputRedirected)
        {
            await FollowAsync(TimeSpan.FromSeconds(10), () => Console.WriteLine(Line()));
        }
        else
        {
            await AnsiConsole.Status().StartAsync(
                doing, spinner => FollowAsync(TimeSpan.FromSeconds(1), () => spinner.Status = Line()));
        }

        await work;
        Console.WriteLine($"{doing}: done in {clock.Elapsed.TotalSeconds:0.0} s.");
    }
}
