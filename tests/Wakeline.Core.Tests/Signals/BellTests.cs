using Wakeline.Core.Signals;

namespace Wakeline.Core.Tests.Signals;

public class BellTests
{
    [Fact]
    public async Task A_listener_who_races_a_ring_hears_it_or_the_next()
    {
        var bell = new Bell();
        var listening = Task.Run(() => Enumerable.Range(0, 1_000_000).Select(_ => bell.Next).ToArray());
        while (!listening.IsCompleted)
        {
            bell.Ring();
        }

        bell.Ring();
        Assert.DoesNotContain(await listening, heard => !heard.IsCompleted);
    }
}
