using System.Text.Json.Nodes;
using Acornima;
using Acornima.Ast;
using CsCheck;
using Wakeline.Workflows.Format;
using Wakeline.Workflows.Patching;
using Wakeline.Workflows.Scripting;

namespace Wakeline.Workflows.Tests.Patching;

public sealed class RenamingTests
{
    [Theory]
    [InlineData("={{ $('Old').item }} {{ $(\"Old\") }}", "New", "={{ $('New').item }} {{ $(\"New\") }}")]
    [InlineData("={{ $(`Old`) + $items( 'Old', 0) }}", "New", "={{ $(`New`) + $items( 'New', 0) }}")]
    [InlineData("={{ $node[\"Old\"].json + $node.Old.json }}", "New", "={{ $node[\"New\"].json + $node.New.json }}")]
    [InlineData("={{ $node.Old.x + $node?.Old }}", "A b", "={{ $node[\"A b\"].x + $node?.[\"A b\"] }}")]
    [InlineData("={{ $item(0).$node['Old'] }}", "It's", @"={{ $item(0).$node['It\'s'] }}")]
    [InlineData("={{ $(`Old`) }}", @"$1 ${x} \", @"={{ $(`$1 \${x} \\`) }}")]
    [InlineData(@"={{ { a: {b: $('\x4fld')\}} }}", "New", @"={{ { a: {b: $('New')\}} }}")]
    [InlineData("=$('Old') {{ `${$('Old').x}` }}", "New", "=$('Old') {{ `${$('New').x}` }}")]
    public void References_in_expressions_follow(string before, string name, string after) =>
        Assert.Equal(after, Rename(before, name));

    [Theory]
    [InlineData("{{ $('Old') }}")]
    [InlineData(@"=\{{ $('Old') }}")]
    [InlineData("={{ \"$('Old')\" + $('Older') + $node.Older + $node[Old] + x.$('Old') + $json.Old }}")]
    [InlineData("={{ $('Old' }}")]
    public void Other_text_stays(string text) => Assert.Equal(text, Rename(text, "New"));

    [Theory]
    [InlineData("code", "jsCode", "// $('Old')\nreturn await $('Old');", "// $('Old')\nreturn await $('New');")]
    [InlineData("function", "functionCode", "return $items('Old')", "return $items('New')")]
    [InlineData("postgres", "query", "SELECT {{ $('Old').x }}", "SELECT {{ $('New').x }}")]
    [InlineData("html", "html", "<script>$('Old')</script>{{ $('Old') }}", "<script>$('Old')</script>{{ $('New') }}")]
    [InlineData("stickyNote", "content", "={{ $('Old') }}", "={{ $('Old') }}")]
    public void Code_is_known_by_its_parameter(string type, string parameter, string before, string after) =>
        Assert.Equal(after, Rename(before, "New", type, parameter));

    [Fact]
    public void Any_name_reads_back_as_itself_and_can_be_renamed_again() =>
        Gen.String[Gen.Char["a'\"`\\${}é"], 1, 8].Select(Gen.OneOf("'Old'", "\"Old\"", "`Old`")).ForAll(pair =>
        {
            var (name, literal) = pair;

            var renamed = Rename($"={{{{ $({literal}) }}}}", name);

            var code = Assert.Single(TemplateText.Split(renamed[1..])).Text;
            var argument = ((CallExpression)new Parser().ParseExpression(code)).Arguments[0];
            var read = argument is TemplateLiteral text ? text.Quasis[0].Value.Cooked : ((Literal)argument).Value;
            Assert.Equal(name, read);
            Assert.Equal($"={{{{ $({literal}) }}}}", Rename(renamed, "Old", from: name));
        });

    private static string Rename(string text, string to, string type = "set", string key = "value", string from = "Old")
    {
        var user = new JsonObject
        {
            ["name"] = "User",
            ["type"] = $"n8n-nodes-base.{type}",
            ["parameters"] = new JsonObject { [key] = text },
        };
        var nodes = new JsonArray(user, new JsonObject { ["name"] = from, ["type"] = "t" });
        var updates = new JsonObject { ["name"] = to };
        var rename = new JsonObject { ["type"] = "updateNode", ["nodeId"] = from, ["updates"] = updates };
        var patched = WorkflowPatch.Apply(new Workflow(new JsonObject { ["nodes"] = nodes }), new JsonArray(rename));
        return Js.AsString(patched.Nodes[0].Parameters[key])!;
    }
}
