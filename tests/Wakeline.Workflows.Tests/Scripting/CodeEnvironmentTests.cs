using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Tests.Scripting;

public sealed class CodeEnvironmentTests(Scripts scripts) : IClassFixture<Scripts>
{
    [Theory]
    [InlineData("Buffer.from('né').toString('base64')", "'bsOp'")]
    [InlineData("Buffer.from('a?>b').toString('base64url')", "'YT8-Yg'")]
    [InlineData("Buffer.from('YT8-Yg', 'base64url').subarray(1).toString()", "'?>b'")]
    [InlineData("[btoa('é'), atob('6Q==')]", "['6Q==','é']")]
    [InlineData("new TextDecoder().decode(new TextEncoder().encode('é😀').slice(2))", "'😀'")]
    [InlineData("new URL('../b?q=1 2', 'https://a.test/x/y/z').href", "'https://a.test/x/b?q=1%202'")]
    [InlineData("new URLSearchParams('a=1&a=2').getAll('a')", "['1','2']")]
    [InlineData("structuredClone({ at: new Date(5) }).at.getTime()", "5")]
    [InlineData("DateTime.fromISO('2024-01-01').setLocale('de').toFormat('LLLL ZZ')", "'Januar +01:00'")]
    public async Task Code_has_the_usual_globals(string code, string expected) =>
        Assert.Equal($"{{'v':{expected}}}", await scripts.CodeAsync($"return {{ v: {code} }};"));

    // The digests are the published test vectors of FIPS 180, RFC 2202 and RFC 6070.
    [Theory]
    [InlineData("createHash('SHA256').update('a').update(Buffer.from('bc')).digest('hex').slice(0, 8)", "'ba7816bf'")]
    [InlineData("createHash('sha1').update('616263', 'hex').digest().length", "20")]
    [InlineData(
        "createHmac('md5', 'Jefe').update('what do ya want for nothing?').digest('hex').slice(0, 8)",
        "'750c783e'")]
    [InlineData("pbkdf2Sync('password', 'salt', 2, 4, 'sha1').toString('hex')", "'ea6c014d'")]
    [InlineData("timingSafeEqual(Buffer.from('ab'), Buffer.from('ac'))", "false")]
    [InlineData("randomBytes(16).equals(crypto.randomBytes(16))", "false")]
    [InlineData("randomInt(7, 8)", "7")]
    [InlineData("randomUUID().replace(/[0-9a-f]/g, (digit, at) => at == 14 ? digit : '')", "'--4--'")]
    public async Task Crypto_hashes_signs_and_draws(string code, string expected) => Assert.Equal(
        $"{{'v':{expected}}}",
        await scripts.CodeAsync($"const crypto = require('node:crypto'); return {{ v: crypto.{code} }};"));

    [Fact]
    public async Task The_rest_of_crypto_says_that_it_is_missing() =>
        Assert.Contains("is not implemented", await scripts.FailureAsync("require('crypto').createSign()"));

    [Fact]
    public async Task Timers_fire_in_order_after_promises() => Assert.Equal(
        "{'order':['promise','first','second','tick','tick']}",
        await scripts.CodeAsync("""
            const order = [];
            setTimeout(() => order.push('first'));
            setTimeout(word => order.push(word), 0, 'second');
            clearTimeout(setTimeout(() => order.push('cleared')));
            Promise.resolve().then(() => order.push('promise'));
            await new Promise(done => setInterval(() => order.push('tick') == 5 && done(), 5));
            return { order };
            """));

    [Fact]
    public async Task Console_lines_reach_the_host_up_to_a_limit()
    {
        var run = new FakeRun();
        const string code = """
            console.log('%s:', 'n', { a: [1] });
            for (let line = 0; line < 2000; line++) console.warn(line);
            return [];
            """;
        await scripts.CodeAsync(code, run);

        Assert.Equal("n: {\"a\":[1]}", run.Lines[0]);
        Assert.Equal(1001, run.Lines.Count);
    }

    [Fact]
    public async Task Static_and_custom_data_are_kept()
    {
        var run = new FakeRun();
        const string code = """
            const data = $getWorkflowStaticData('global');
            data.runs = (data.runs ?? 0) + 1;
            $execution.customData.setAll({ runs: data.runs });
            return $getWorkflowStaticData('node');
            """;
        await scripts.CodeAsync(code, run);

        Assert.Equal("{}", await scripts.CodeAsync(code, run));
        Assert.Equal("{'runs':2}", Scripts.Show(run.GlobalData));
        Assert.Equal("2", run.CustomData["runs"]);
    }

    [Fact]
    public void A_nodes_own_script_maps_values_with_Luxon()
    {
        var script = NodeScript.FromResource(typeof(CodeEnvironmentTests).Assembly, "weekday.js");
        JsonNode?[] dates = ["2024-03-09T23:30:00Z", "soon"];

        var results = scripts.For().Map(script, "weekday", dates);

        Assert.Equal("Sunday", (string?)results[0].Value);
        Assert.Equal(new ScriptResult(null, "soon is not a date"), results[1]);
    }
}
