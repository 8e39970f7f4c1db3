using System.Text.Json.Nodes;
using Wakeline.Nodes.Agents.Tools;
using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests.Agents;

public class ArgumentTests
{
    private const string Schema = """
        {type: 'object', required: ['n'],
         properties: {n: {type: 'number'}, a_b: {type: 'string'}, f: {type: 'boolean'}}}
        """;

    [Theory]
    [InlineData("{n: '2.5', a_b: 7, f: 'true'}", "{n: 2.5, a_b: '7', f: true}")]
    [InlineData("{n: 1, 'a b': '1', f: null, other: 1}", "{n: 1, a_b: '1'}")]
    [InlineData("{n: 1, a_b: 'x', 'a b': 'y'}", "{n: 1, a_b: 'x'}")]
    public void Plain_slips_are_mended(string given, string expected) => Fit(given).AssertIs(expected);

    [Theory]
    [InlineData("{n: ''}")]
    [InlineData("{n: 'two'}")]
    [InlineData("{n: 'true'}")]
    [InlineData("{n: null}")]
    [InlineData("{n: 1, a_b: {}}")]
    public void Others_are_refused(string given) =>
        Assert.Contains("do not fit", Assert.Throws<NodeException>(() => Fit(given)).Message);

    private static JsonObject Fit(string given) =>
        Arguments.Fit(TestWorkflow.Json(given)!.AsObject(), TestWorkflow.Json(Schema)!.AsObject());
}
