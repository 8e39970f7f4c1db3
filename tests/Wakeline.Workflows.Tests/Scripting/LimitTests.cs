using Wakeline.Workflows.Scripting;

namespace Wakeline.Workflows.Tests.Scripting;

public sealed class LimitTests
{
    private static readonly TimeSpan Brief = TimeSpan.FromMilliseconds(400);

    [Theory]
    [InlineData("while (true) { try { while (true); } catch {} }")]
    [InlineData("while (true) await null;")]
    [InlineData("await new Promise(done => setTimeout(() => { while (true); }));")]
    [InlineData("/(a+)+$/.test('a'.repeat(60) + '!');")]
    public async Task Endless_code_is_stopped(string code)
    {
        using var scripts = new Scripts(new ScriptLimits { BusyTime = Brief });

        Assert.Contains("0.4 s of computing", await scripts.FailureAsync(code));
    }

    [Fact]
    public void An_endless_expression_is_stopped()
    {
        using var scripts = new Scripts(new ScriptLimits { BusyTime = Brief });

        var error = Assert.Throws<ScriptException>(() => scripts.Expression("(() => { while (true); })()"));
        Assert.Contains("of computing", error.Message);
    }

    [Theory]
    [InlineData("const all = []; while (true) all.push({ n: all.length });", "32 MB of memory")]
    [InlineData("const all = new Map(); while (true) all.set(all.size, 'x' + all.size);", "32 MB of memory")]
    [InlineData("let text = 'x'; while (true) text += text;", "Invalid string length")]
    [InlineData("const all = []; while (true) all.push(new Uint8Array(1e6));", "allocation failed")]
    [InlineData("new ArrayBuffer(1e9, { maxByteLength: 1e9 });", "Resizable")]
    [InlineData("'x'.repeat(2e8).split('');", "characters can be split")]
    [InlineData("JSON.parse('[' + '0,'.repeat(2e8) + '0]');", "characters can be split")]
    [InlineData("(function deeper() { deeper(); })();", "call stack")]
    [InlineData("let o = {}; for (let i = 0; i < 500; i++) o = { o }; return o;", "levels deep")]
    [InlineData("await new Promise(() => {});", "nothing will settle")]
    public async Task A_runaway_fails_its_own_run_and_the_next_one_works(string code, string words)
    {
        using var scripts = new Scripts(new ScriptLimits { MemoryMegabytes = 32 });

        Assert.Contains(words, await scripts.FailureAsync(code));
        Assert.Equal("{'ok':true}", await scripts.CodeAsync("return { ok: true };"));
    }

    [Fact]
    public async Task Waiting_is_limited_too()
    {
        using var scripts = new Scripts(new ScriptLimits { TotalTime = Brief });

        var failure = await scripts.FailureAsync("await new Promise(() => setInterval(Date, 50));");

        Assert.Contains("Use a Wait node", failure);
    }

    [Fact]
    public async Task Cancelling_the_run_stops_its_script()
    {
        using var scripts = new Scripts();
        using var stop = new CancellationTokenSource(Brief);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => scripts.For(cancellation: stop.Token).RunCodeAsync("while (true);", CodeMode.AllItems));
    }
}
