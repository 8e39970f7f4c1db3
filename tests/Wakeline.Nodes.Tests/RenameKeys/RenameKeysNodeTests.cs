namespace Wakeline.Nodes.Tests.RenameKeys;

public class RenameKeysNodeTests
{
    [Theory]
    [InlineData("{currentKey: 'b.c', newKey: 'q.r'}", "{a: null, b: {}, q: {r: 2}}")]
    [InlineData("{currentKey: 'a', newKey: 'z'}, {currentKey: 'z', newKey: 'y'}", "{z: null, b: {c: 2}}")]
    [InlineData("{currentKey: 'b.c', newKey: 'b'}", "{a: null, b: 2}")]
    [InlineData("{currentKey: 'b', newKey: 'b.inner'}", "{a: null, b: {inner: {c: 2}}}")]
    [InlineData("{currentKey: 'ghost', newKey: 'g'}, {currentKey: 'a'}", "{a: null, b: {c: 2}}")]
    public async Task Fields_move_by_path(string rows, string expected) =>
        (await TestWorkflow.RunNodeAsync("renameKeys", 1, $"{{keys: {{key: [{rows}]}}}}", "[{a: null, b: {c: 2}}]"))
            .AssertOutput($"[{expected}]");

    [Theory]
    [InlineData("'K'", "{Kc: 1, C: {K: 2}, l: [{K: 3}]}")]
    [InlineData("'K', options: {caseInsensitive: true, depth: 0}", "{Kc: 1, K: {c: 2}, l: [{c: 3}]}")]
    [InlineData("'$1.$&', options: {depth: 1}", "{'c.cc': 1, C: {'c.c': 2}, l: [{c: 3}]}")]
    public async Task Pattern_replaces_its_first_match_down_to_a_depth(string replacement, string expected)
    {
        var row = $"{{searchRegex: '(c)', replaceRegex: {replacement}}}";

        var run = await TestWorkflow.RunNodeAsync(
            "renameKeys",
            1,
            "{additionalOptions: {regexReplacement: {replacements: [" + row + "]}}}",
            "[{cc: 1, C: {c: 2}, l: [{c: 3}]}]");

        run.AssertOutput($"[{expected}]");
    }
}
