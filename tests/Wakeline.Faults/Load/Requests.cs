namespace Wakeline.Faults.Load;

/// <summary>The kinds of request. Each enters its items in the ledger, sends itself, and enters the answer.</summary>
internal sealed class Requests(Balancer api, Ledger ledger, Uri receiver, CancellationToken cancel)
{
    // No fault may use these up, so every item has to succeed.
    private const int MaxAttempts = 1000;
    private const int TimeoutSeconds = 3600;

    private int _number;

    public async Task SetUpAsync()
    {
        var workflows = Flows.All(receiver).Select(flow => new { workflow = flow.ToJson(), activate = true });
        await api.PostAsync("deployments", new { workflows }, key: null, cancel);
        await api.PutAsync($"channels/{Channels.Pushed}", new { handler = Webhook("command") }, cancel);
        await api.PutAsync($"channels/{Channels.CalledBack}", new { handler = Webhook("callback") }, cancel);
    }

    public async Task SendCommandAsync(string channel, bool waits)
    {
        var (name, body) = NewCommand();
        Acknowledge(name, await api.PostAsync($"channels/{channel}/commands{Wait(waits)}", body, name, cancel));
    }

    public async Task SendBatchAsync(string channel, int size)
    {
        var batch = Enumerable.Range(0, size).Select(_ => NewCommand()).ToArray();
        var body = new { commands = batch.Select(one => one.Body) };
        var stored = await api.PostAsync($"channels/{channel}/batches", body, batch[0].Name, cancel);
        foreach (var (index, one) in batch.Index())
        {
            Acknowledge(one.Name, stored.Data[index]);
        }
    }

    public async Task FanOutAsync(Route children, Route join, int size, int? maxParallel)
    {
        var (name, _) = NewName('f');
        var items = Make.Numbers(size).Select(index => new { item = $"{name}/{index}", n = NextNumber() }).ToArray();
        ledger.Expect(new Item(name, ItemKind.FanOut, size));
        ledger.Expect(items.Select(one => new Item(one.item, ItemKind.Child, Job.Square(one.n), Steps: 1)));
        ledger.Expect(new Item($"{name}/join", ItemKind.Join, Job.Square(size), Steps: 1)
        {
            After = [.. items.Select(one => one.item)],
        });
        if (children == Route.Workflow)
        {
            ledger.Expect(items.Select(one => new Item($"{one.item}/run", ItemKind.SubRun, Job.Square(one.n))));
        }

        var (target, notify) = (Target(children, name), Target(join, name));
        var body = new { target, notify, items, maxParallel, MaxAttempts, TimeoutSeconds };
        ledger.Acknowledged[name] = (await api.PostAsync("fanouts", body, name, cancel)).Id;
    }

    public async Task SetTimerAsync(Route route, int seconds, int fires)
    {
        var (name, n) = NewName('t');
        var timer = new Item(name, ItemKind.Timer, fires);
        ledger.Expect(timer);
        ledger.Expect(Enumerable.Range(1, fires).Select(fire =>
            new Item($"{name}/{fire}", ItemKind.Firing, Job.Square(n + fire), Steps: 1)
            {
                NotBefore = timer.SentAt.AddSeconds(seconds * fire),
            }));

        var (owner, prompt, target) = (name, "Wake up.", Target(route, name));
        object body = fires == 1
            ? new { owner, name, prompt, target, data = n, interval = seconds }
            : new { owner, name, prompt, target, data = n, every = seconds, maxFires = fires, missed = "all" };
        ledger.Acknowledged[name] = (await api.PostAsync("timers", body, name, cancel)).Id;
    }

    public async Task RunAsync(Shape shape, string start, bool waits)
    {
        var (item, n) = NewName('w');
        ledger.Expect(shape switch
        {
            Shape.Plain => [new Item(item, ItemKind.ComputedRun, n)],
            Shape.Scripted => [new Item(item, ItemKind.ComputedRun, Job.Square(n))],
            _ =>
            [
                new Item(item, ItemKind.SteppedRun, Job.Square(n), Flows.Steps),
                new Item($"{item}/run", ItemKind.SubRun, Job.Square(n)),
            ],
        });

        var (id, body) = (Flows.IdOf(shape, start), new { item, n });
        if (start == Flows.ByRoute)
        {
            var input = new[] { new { body } };
            Acknowledge(item, await api.PostAsync($"workflows/{id}/run{Wait(waits)}", new { input }, item, cancel));
        }
        else if (await api.PostOnceAsync($"/webhook/{id}", body, cancel) is { } answer)
        {
            // With lastNode, a run that waits may answer with what it has so far.
            var isResult = start == "responseNode" || (start == "lastNode" && shape != Shape.Stepped);
            AcknowledgeWebhook(item, answer, isResult);
        }
    }

    private static string Wait(bool waits) => waits ? "?wait=3" : "";

    private void Acknowledge(string name, JsonNode commandOrRun)
    {
        ledger.Acknowledged[name] = commandOrRun.Id;
        if ((commandOrRun["result"] ?? commandOrRun["output"]?[0]) is { } result)
        {
            ledger.Shown.Enqueue((name, Result.Read(result)));
        }
    }

    private void AcknowledgeWebhook(string name, Answer answer, bool isResult)
    {
        if (!answer.IsSuccess)
        {
            throw new InvalidOperationException($"The webhook call {name} was answered {answer.Status} {answer.Body}");
        }

        ledger.Acknowledged[name] = null;
        if (isResult && answer.Status == 200)
        {
            ledger.Shown.Enqueue((name, Result.Read(answer.Body)));
        }
    }

    private (string Name, object Body) NewCommand()
    {
        var (item, n) = NewName('c');
        ledger.Expect(new Item(item, ItemKind.Command, Job.Square(n), Steps: 1));
        return (item, new { command = new { item, n }, MaxAttempts, TimeoutSeconds });
    }

    private (string Name, int Number) NewName(char prefix)
    {
        var number = NextNumber();
        return ($"{prefix}{number}", number);
    }

    private int NextNumber() => Interlocked.Increment(ref _number);

    private object Webhook(string path) => new { type = "webhook", url = $"{receiver}{path}" };

    // The name goes along for a join, whose payload has none.
    private object Target(Route route, string name) => route switch
    {
        Route.Worker => new { type = "channel", channel = Channels.Pulled, eventType = name },
        Route.Webhook => Webhook($"command?for={name}"),
        Route.Callback => Webhook($"callback?for={name}"),
        _ => Flows.Step.Target,
    };
}
