namespace Wakeline.EndToEnd.Tests.Channels;

public class ChannelListTests(Services services) : OnSharedServer(services)
{
    [Fact]
    public async Task Channels_are_found_by_a_part_of_their_name_and_ordered_by_their_wait()
    {
        foreach (var letter in "dacd")
        {
            await Api.SendCommandAsync($"{letter}.{Channel}", "wait");
        }

        await Api.ConfigureAsync($"b.{Channel}", new { paused = true });
        await Api.ClaimOneAsync($"c.{Channel}");

        var list = $"channels?search={Channel.ToUpperInvariant()}";
        Assert.Equal($"a.{Channel} b.{Channel} c.{Channel} d.{Channel}", await Api.NamesAsync(list));
        Assert.Equal($"d.{Channel} a.{Channel}", await Api.NamesAsync($"{list}&order=waiting"));
        Assert.Equal($"d.{Channel}", (await Api.ListAsync($"{list}&order=waiting"))[0].Text("name"));
    }
}
