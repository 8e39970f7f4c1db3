using System.Net.Sockets;
using CsCheck;
using Wakeline.Core.Database;

namespace Wakeline.Core.Tests.Database;

public class BatcherTests
{
    private readonly TaskCompletionSource _firstIsBeingServed = new();
    private readonly TaskCompletionSource _goOn = new();
    private readonly List<int[]> _batches = [];

    [Fact]
    public async Task What_comes_while_a_batch_is_served_makes_the_next_batch()
    {
        var results = await Task.WhenAll(await AddBehindFirstAsync(batch => Array.ConvertAll(batch, n => -n)));

        Assert.Equal([-1, -2, -3], results);
        Assert.Equal([[0], [1, 2, 3]], _batches);
    }

    [Fact]
    public async Task An_outage_fails_a_whole_batch_without_trying_its_parts()
    {
        foreach (var result in await AddBehindFirstAsync(_ => throw new SocketException()))
        {
            await Assert.ThrowsAsync<SocketException>(() => result);
        }

        Assert.Equal(2, _batches.Count);
    }

    [Fact]
    public Task Each_gets_what_it_would_get_alone() => Gen.Int[-3, 100].Array[1, 500].ForAllAsync(async numbers =>
    {
        var batcher = new Batcher<int, int>(async batch =>
        {
            await Task.Yield();
            return Array.ConvertAll(batch, n => n < 0 ? throw new ArgumentException($"{n}") : n * n);
        });
        async Task<string> AskAsync(int n)
        {
            try
            {
                return $"{await batcher.AddAsync(n)}";
            }
            catch (ArgumentException refusal)
            {
                return $"refused {refusal.Message}";
            }
        }

        var answers = await Task.WhenAll(numbers.Select(n => Task.Run(() => AskAsync(n))));
        Assert.Equal(numbers.Select(n => n < 0 ? $"refused {n}" : $"{n * n}"), answers);
    });

    private async Task<Task<int>[]> AddBehindFirstAsync(Func<int[], int[]> serve)
    {
        var batcher = new Batcher<int, int>(async batch =>
        {
            _batches.Add(batch);
            _firstIsBeingServed.TrySetResult();
            await _goOn.Task;
            return batch is [0] ? batch : serve(batch);
        });
        var first = batcher.AddAsync(0);
        await _firstIsBeingServed.Task;
        Task<int>[] rest = [batcher.AddAsync(1), batcher.AddAsync(2), batcher.AddAsync(3)];
        _goOn.SetResult();
        await first;
        return rest;
    }
}
