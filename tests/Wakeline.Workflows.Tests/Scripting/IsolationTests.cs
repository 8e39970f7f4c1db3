namespace Wakeline.Workflows.Tests.Scripting;

public sealed class IsolationTests : IDisposable
{
    private const string Look = """
        const places = [{}, [], Math, $now, Buffer, console, helpers];
        return {
          seen: typeof leak + places.map(place => place.leak).join(''),
          sum: [1, 2].map(n => n + 1).join() + JSON.stringify($json),
        };
        """;

    private const string Clean = "{'seen':'undefined','sum':'2,3{}'}";

    private readonly Scripts _scripts = new();

    public void Dispose() => _scripts.Dispose();

    [Theory]
    [InlineData("leak = 1")]
    [InlineData("Object.defineProperty(globalThis, 'leak', { value: 1 })")]
    [InlineData("const data = {}; data['__proto__']['leak'] = 1")]
    [InlineData("Array.prototype.map = () => []")]
    [InlineData("JSON.stringify = () => 'x'")]
    [InlineData("Math.leak = 1")]
    [InlineData("DateTime.prototype.leak = 1")]
    [InlineData("Buffer.leak = 1")]
    [InlineData("console.leak = helpers.leak = 1")]
    [InlineData("$json = { leak: 1 }")]
    [InlineData("setTimeout(() => { leak = 1; })")]
    public async Task What_one_run_changes_the_next_does_not_see(string change)
    {
        await _scripts.CodeAsync($"{change}; return [];");

        Assert.Equal(Clean, await _scripts.CodeAsync($"await new Promise(done => setTimeout(done, 1)); {Look}"));
    }

    [Theory]
    [InlineData("leak = 1")]
    [InlineData("globalThis.leak = 1")]
    [InlineData("Object.assign(Math, { leak: 1 })")]
    public async Task Nor_does_it_see_what_an_expression_changed(string change)
    {
        _scripts.Expression(change);

        Assert.Equal(Clean, await _scripts.CodeAsync(Look));
    }

    [Fact]
    public async Task Code_may_extend_a_prototype_for_itself() =>
        Assert.Equal("{'v':'aa'}", await _scripts.CodeAsync(
            "String.prototype.twice = function () { return this + this; }; return { v: 'a'.twice() };"));

    [Fact]
    public async Task Ordinary_scripts_reuse_one_context()
    {
        for (var run = 0; run < 3; run++)
        {
            await _scripts.CodeAsync($"total = btoa(new URL('http://a.test').host); {Look}");
            await _scripts.FailureAsync("throw new Error(require('crypto').createHash('md5').digest('hex'))");
            _scripts.Expression("[$jmespath($json, 'a'), 'é'.replaceSpecialChars(), $now.format('D')].sort()");
        }

        Assert.Equal(1, _scripts.Pool.Created);
    }

    [Fact]
    public async Task Workflows_share_nothing_even_where_changes_are_not_looked_for()
    {
        using var other = new Scripts();
        await _scripts.CodeAsync("parseInt.mark = 1; return [];");

        Assert.Equal("{}", await other.CodeAsync("return { mark: parseInt.mark };"));
    }

    [Fact]
    public async Task Concurrent_runs_keep_their_own_data()
    {
        const string code = "await new Promise(done => setTimeout(done, 5)); return { n: $json.n };";
        var numbers = Enumerable.Range(0, 8).ToList();

        var results = await Task.WhenAll(numbers.Select(n => _scripts.CodeAsync(code, new FakeRun($"[{{n: {n}}}]"))));

        Assert.Equal(numbers.Select(n => $"{{'n':{n}}}"), results);
    }

    [Theory]
    [InlineData("require('fs')", "\"fs\" is not available")]
    [InlineData("require('constructor')", "is not available")]
    [InlineData("process.env", "process is not defined")]
    [InlineData("fetch('http://127.0.0.1/')", "fetch is not defined")]
    [InlineData("await import('./file.js')", "")]
    [InlineData("new WebAssembly.Memory({ initial: 1 })", "WebAssembly is not defined")]
    [InlineData("[].first()", "first is not a function")]
    public async Task Code_reaches_nothing_outside(string code, string words) =>
        Assert.Contains(words, await _scripts.FailureAsync($"{code}; return [];"));

    [Fact]
    public async Task The_hosts_errors_arrive_as_plain_text() => Assert.Equal(
        "{'keys':['stack','message','name']}",
        await _scripts.CodeAsync(
            "try { $('Earlier').item; } catch (error) { return { keys: Reflect.ownKeys(error) }; }",
            new FakeRun { Earlier = [] }));
}
