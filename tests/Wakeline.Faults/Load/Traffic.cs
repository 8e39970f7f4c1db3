namespace Wakeline.Faults.Load;

/// <summary>Sends a seeded mix of requests at a steady pace, whatever happens to the servers.</summary>
internal sealed class Traffic(Requests requests, Ledger ledger, int seed)
{
    private const int RequestsPerTick = 4;

    // These hold the pace back only on a machine that cannot keep up, whose backlog would never drain.
    private const int MostOpen = 300;
    private const int MostUnfinished = 1500;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);

    private readonly Random _random = new(seed);

    /// <summary>Goes on until told that it is enough, then waits for the last answers.</summary>
    public async Task RunAsync(Func<bool> isEnough, CancellationToken cancel)
    {
        var open = new List<Task>();
        using var timer = new PeriodicTimer(Tick);
        while (!isEnough() && await timer.WaitForNextTickAsync(cancel))
        {
            open.RemoveAll(request => request.IsCompleted);

            // Never nothing: if items are lost for good, the run must still come to its audit.
            var count = open.Count >= MostOpen ? 0 : ledger.Unfinished >= MostUnfinished ? 1 : RequestsPerTick;
            open.AddRange(Enumerable.Range(0, count).Select(_ => ledger.WatchAsync(Next(), cancel)));
        }

        await Task.WhenAll(open);
    }

    private Task Next() => _random.Next(100) switch
    {
        < 30 => requests.SendCommandAsync(AnyChannel(), waits: OneOf(true, false)),
        < 34 => requests.SendBatchAsync(AnyChannel(), size: _random.Next(2, 20)),
        < 39 => requests.FanOutAsync(
            OneOf(Enum.GetValues<Route>()), AnyDelivery(), size: _random.Next(2, 20), OneOf<int?>(null, 4)),
        < 47 => requests.SetTimerAsync(AnyDelivery(), seconds: _random.Next(1, 9), fires: 1),
        < 52 => requests.SetTimerAsync(AnyDelivery(), seconds: _random.Next(1, 3), fires: _random.Next(2, 6)),
        < 70 => requests.RunAsync(Shape.Stepped, OneOf(Flows.Starts), waits: OneOf(true, false)),
        _ => requests.RunAsync(OneOf(Shape.Plain, Shape.Scripted), OneOf(Flows.Starts), waits: OneOf(true, false)),
    };

    private string AnyChannel() => OneOf(Channels.Pulled, Channels.Contested, Channels.Pushed, Channels.CalledBack);

    private Route AnyDelivery() => OneOf(Route.Worker, Route.Webhook, Route.Callback);

    private T OneOf<T>(params T[] choices) => choices[_random.Next(choices.Length)];
}
