using Wakeline.Workflows.Scripting;

namespace Wakeline.Workflows.Tests.Scripting;

public sealed class VariableTests(Scripts scripts) : IClassFixture<Scripts>
{
    private const string Input = "[{n: 1}, {n: 2}, {n: 3}]";

    [Theory]
    [InlineData("[$json.n, $itemIndex, $input.item.json.n, $item(2).$json.n]", "[2,1,2,3]")]
    [InlineData("[$input.first().json.n, $input.last().json.n, $input.all().length, $items().length]", "[1,3,3,3]")]
    [InlineData("[$('Earlier').item.json.id, $node['Earlier'].json.id, $('Earlier').last().json.id]", "['a','b','b']")]
    [InlineData("[$('Earlier').itemMatching(2).json.id, $item(0).$node.Earlier.json.id]", "['a','a']")]
    [InlineData("[$('Earlier').isExecuted, $('Idle').isExecuted, $node.Idle.runIndex]", "[true,false,-1]")]
    [InlineData("[$('Earlier').context.noItemsLeft, $input.context.noItemsLeft]", "[true,true]")]
    [InlineData("$prevNode", "{'name':'Earlier','outputIndex':0,'runIndex':0}")]
    [InlineData("[$execution.id, $execution.mode, $mode, $workflow.name]", "['42','production','webhook','Orders']")]
    [InlineData("[$vars.region, $env, $nodeVersion, $runIndex]", "['eu',{'STAGE':'test'},1.5,0]")]
    [InlineData("[$if(true, 1, $('Idle').item), $if(false, 1)]", "[1,false]")]
    [InlineData("[[], {}, null, '', 0, ' '].map(value => $ifEmpty(value, 'x'))", "['x','x','x','x',0,' ']")]
    [InlineData("[$max(1, 9), $min(3, 2), $average(1, 2), numberList(3, 1)]", "[9,2,1.5,[3,2,1]]")]
    [InlineData("$jmespath($input.all(), '[?json.n > `1`].json.n')", "[2,3]")]
    [InlineData("$evaluateExpression('{' + '{ $json.n.isOdd() }' + '}', 2)", "true")]
    [InlineData("[$fromAI('n'), $fromAI('age', 'The age', 'number', 18)]", "[2,18]")]
    public void Variables_describe_the_second_item_and_its_run(string code, string expected) =>
        Assert.Equal(expected, scripts.Expression(code, new FakeRun(Input), item: 1));

    [Theory]
    [InlineData("$('Nope').item.json.id", "no node named \"Nope\"")]
    [InlineData("$('Idle').item.json.id", "\"Idle\" has not run")]
    [InlineData("$('Earlier').all(1)", "no output 1")]
    [InlineData("$('Earlier').first(0, 1)", "no run 1")]
    [InlineData("$('Earlier').itemMatching(3)", "position of an input item")]
    [InlineData("$node.Earlier.json", "wants item 2, but that node gave 2")]
    [InlineData("$item(7).$json", "no input item 7")]
    public void Data_that_is_not_there_fails_the_expression(string code, string words) =>
        Assert.Contains(words, scripts.Expression(code, new FakeRun(Input), item: 2));

    [Fact]
    public void A_lost_link_fails_with_the_runners_message() => Assert.Equal(
        "error: The link is lost.",
        scripts.Expression("$('Earlier').item.json.id", new FakeRun { Earlier = [] }));

    [Fact]
    public void A_sibling_is_found_in_the_templates_own_row()
    {
        var run = new FakeRun(Input)
        {
            Parameters = FakeRun.Json("{key: 'top', rows: [{key: 'first'}, {key: '=n{{ $json.n }}'}]}").AsObject(),
        };
        var template = Template.Parse("={{ $parameter['&key'] }} {{ $parameter.key }}", ["rows", "1", "value"]);

        Assert.Equal("'n3 top'", Scripts.Show(scripts.For(run).Evaluate([template], 2, 1)[0, 0]));
    }

    [Theory]
    [InlineData("[$node.Earlier.parameter.sum, $node.Earlier.parameter.sheet]", "[2,'abc']")]
    [InlineData("[$('Earlier').params.sum, $input.params.sheet.value]", "['={{ 1 + 1 }}','abc']")]
    public void Parameter_evaluates_and_params_does_not(string code, string expected)
    {
        var parameters = FakeRun.Json("{sum: '={{ 1 + 1 }}', sheet: {__rl: true, mode: 'id', value: 'abc'}}");

        Assert.Equal(expected, scripts.Expression(code, new FakeRun { Parameters = parameters.AsObject() }));
    }

    [Fact]
    public void A_parameter_that_reads_itself_is_an_error()
    {
        var run = new FakeRun { Parameters = FakeRun.Json("{a: '={{ $parameter.a }}'}").AsObject() };

        Assert.Contains("depends on itself", scripts.Expression("$parameter.a", run));
    }

    [Fact]
    public void Now_follows_the_hosts_clock_and_each_runs_zone()
    {
        var clock = new StoppedClock(new DateTimeOffset(2030, 6, 1, 20, 0, 0, TimeSpan.Zero));

        Assert.Equal("'2030-06-01T22:00:00.000+02:00'", scripts.Expression("$now", new FakeRun { Time = clock }));
        Assert.Equal(
            "'2030-06-02T00:00:00.000+09:00'",
            scripts.Expression("$today", new FakeRun { Time = clock, TimeZone = "Asia/Tokyo" }));
    }

    [Fact]
    public void The_resume_url_is_made_only_when_it_is_read()
    {
        var made = 0;
        var run = new FakeRun { Execution = new(() => "1", "manual") { ResumeUrl = () => $"url{++made}" } };

        Assert.Equal("'test'", scripts.Expression("$execution.mode", run));
        Assert.Equal("['url1','url2']", scripts.Expression("[$execution.resumeUrl, $resumeWebhookUrl]", run));
    }

    private sealed class StoppedClock(DateTimeOffset now) : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => now;
    }
}
