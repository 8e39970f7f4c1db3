namespace Wakeline.Workflows.Tests.Agents;

public sealed class ToolDefinitionTests
{
    [Fact]
    public void Description_may_be_a_very_long_sum_of_texts()
    {
        const int Terms = 100_000;
        var sum = string.Join('+', Enumerable.Repeat("'a'", Terms));

        var schema = ToolDefinition.SchemaFromAI($"$fromAI('city', {sum} + ('b' + 'c'))");

        var description = Js.AsString(FieldPath.Get(schema, "properties.city.description"));
        Assert.Equal($"{new string('a', Terms)}bc", description);
    }
}
