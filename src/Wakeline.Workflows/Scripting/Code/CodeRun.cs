using System.Text.Json;
using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Scripting;

/// <summary>The event loop of one run of a user's code: it wakes the script for its timers and its requests.</summary>
internal sealed class CodeRun(ScriptPool pool, IScriptHost host, string code, CodeMode mode, bool continueOnError)
{
    private readonly List<Task<string>> _requests = [];

    /// <summary>If set, the mode does not count: the code has these, and what it returns is an item's value.</summary>
    public JsonObject? Variables { get; init; }

    public async Task<IReadOnlyList<Item>> RunAsync(CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        stop.CancelAfter(pool.Limits.TotalTime);
        try
        {
            using var call = new ScriptCall(pool, host, stop.Token);
            call.StartRequest = request => _requests.Add(ScriptHttp.SendAsync(request, host, pool.Limits, stop.Token));
            var outcome = await RunToEndAsync(call);
            call.End(mayHaveWritten: true);
            return ReadOutcome(outcome, call.Items);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new ScriptException(
                $"The code was stopped after {pool.Limits.TotalTime.TotalSeconds:0.###} s, which is the limit. "
                + "Use a Wait node for long pauses.");
        }
        finally
        {
            if (_requests.Count > 0)
            {
                await stop.CancelAsync();
            }
        }
    }

    private async Task<JsonElement> RunToEndAsync(ScriptCall call)
    {
        call.Begin("runCode", writer =>
        {
            writer.WriteString("code", code);
            writer.WriteString("mode", Variables is null ? mode.ToString() : "Value");
            if (Variables is not null)
            {
                writer.WritePropertyName("variables");
                writer.WriteRawValue(call.Items.SendJson(Variables), skipInputValidation: true);
            }

            writer.WriteBoolean("continueOnError", continueOnError);
        });

        while (true)
        {
            var state = call.Enter("poll");
            if (state.TryGetProperty("outcome", out var outcome))
            {
                return outcome;
            }

            if (await WaitAsync(state.GetOptionalInt32("nextTimer"), call.Cancellation) is { } response)
            {
                call.Enter("respond", response);
            }
            else
            {
                call.Enter("fireTimer");
            }
        }
    }

    /// <summary>Waits for a response, or returns null when the next timer is due first.</summary>
    private async Task<string?> WaitAsync(int? timerMilliseconds, CancellationToken cancellation)
    {
        if (timerMilliseconds is null && _requests.Count == 0)
        {
            throw new ScriptException("The code awaits a promise that nothing will settle. Resolve or reject it.");
        }

        using var waiting = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var delay = TimeSpan.FromMilliseconds(timerMilliseconds ?? Timeout.Infinite);
        var first = await Task.WhenAny([.. _requests, Task.Delay(delay, host.Time, waiting.Token)]);
        await waiting.CancelAsync();
        cancellation.ThrowIfCancellationRequested();
        return first is Task<string> request && _requests.Remove(request) ? await request : null;
    }

    private List<Item> ReadOutcome(JsonElement outcome, ItemTransfer transfer)
    {
        if (outcome.TryGetProperty("items", out var items))
        {
            var input = host.Inputs is [var first, ..] ? first : [];
            return [.. items.EnumerateArray().Select(item => transfer.Receive(item, input))];
        }

        var error = (outcome.GetProperty("isSyntaxError").GetBoolean() ? CodeSyntax.FindError(code) : null)
            ?? new ScriptException(outcome.GetProperty("message").GetString()!)
            {
                Line = outcome.GetOptionalInt32("line"),
                ItemIndex = outcome.GetOptionalInt32("itemIndex"),
            };
        return continueOnError && outcome.GetProperty("isRecoverable").GetBoolean()
            ? [new Item(new JsonObject { ["error"] = error.Message }) { Error = error.Message }]
            : throw error;
    }
}
