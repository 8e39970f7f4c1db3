namespace Wakeline.EndToEnd.Tests.OpenApi;

public sealed class CompatibilityTests : IDisposable
{
    private const string Send = "paths>/api/v1/channels/{channel}/commands>post";
    private const string Sending = "POST /api/v1/channels/{channel}/commands";
    private const string Schemas = "components>schemas";
    private const string Attempts = $"{Schemas}>NewCommand>properties>maxAttempts";

    private static readonly string Recorded = StoredCopy.Write(Contract.Current);

    private readonly string _copy = Path.GetTempFileName();

    public void Dispose() => File.Delete(_copy);

    [Fact]
    public void The_API_keeps_what_it_has_promised() => StoredCopy.Verify(
        Services.InRepository("tests", "Wakeline.EndToEnd.Tests", "OpenApi", "released.json"),
        Contract.Current,
        mayUpdate: Environment.GetEnvironmentVariable(StoredCopy.Switch) == "1");

    [Theory]
    [InlineData(Send, null, $"{Sending} is gone")]
    [InlineData($"{Send}>operationId", "'send'", $"{Sending} was sendCommand, and is send")]
    [InlineData($"{Send}>x-scopes", "['admin']", $"{Sending}: the scope agent is gone")]
    [InlineData("paths>/healthz>get>x-scopes", "['admin']", "GET /healthz now needs a key")]
    [InlineData($"{Send}>parameters>1", null, $"{Sending}: query wait is gone")]
    [InlineData("components>parameters>wait>required", "true", $"{Sending}: query wait has become required")]
    [InlineData("components>parameters>wait>schema>maximum", "9", $"{Sending}: query wait allows less than it did")]
    [InlineData($"{Send}>requestBody", null, $"{Sending}: the body as application/json is gone")]
    [InlineData($"{Send}>responses>202", null, $"{Sending}: the reply 202 is gone")]
    [InlineData($"{Send}>responses>202>headers", null, $"{Sending}: the reply 202: the header Location is gone")]
    [InlineData($"{Send}>responses>422>x-codes", "[]", $"{Sending}: the reply 422: the code command_blocked is gone")]
    [InlineData(
        "paths>/api/v1/channels/{channel}>put>requestBody>required",
        "true",
        "PUT /api/v1/channels/{channel}: the body has become required")]
    [InlineData(Attempts, null, "NewCommand.maxAttempts is gone")]
    [InlineData(Attempts, "{'type': 'string'}", "NewCommand.maxAttempts was integer int32, and is string")]
    [InlineData($"{Attempts}>minimum", "2", "NewCommand.maxAttempts allows less than it did")]
    [InlineData($"{Attempts}>default", "3", "NewCommand.maxAttempts has another default")]
    [InlineData($"{Schemas}>NewCommand>required", "['eventType']", "NewCommand.eventType has become required")]
    [InlineData($"{Schemas}>Command>properties>deadline", null, "Command.deadline is gone")]
    [InlineData($"{Schemas}>Command>properties>channel>nullable", "true", "Command.channel may now be null")]
    [InlineData($"{Schemas}>Command>required>0", null, "Command.id may now be left out")]
    [InlineData($"{Schemas}>CommandState>enum>0", null, "CommandState: the value sent is gone")]
    [InlineData($"{Schemas}>Target>oneOf>0", null, "Target as ChannelTarget is gone")]
    [InlineData($"{Schemas}>Workflow>properties>tags", null, "Workflow.tags is gone")]
    [InlineData($"{Schemas}>Workflow>additionalProperties", null, "Workflow.* is gone")]
    [InlineData($"{Schemas}>ItemLink>properties>item", null, "ItemLink.item is gone")]
    [InlineData($"{Schemas}>ApiKey>properties>channels>items", "{}", "ApiKey.channels[] was string, and is any")]
    public void A_break_is_named_and_cannot_be_recorded(string place, string? value, string message)
    {
        File.WriteAllText(_copy, Recorded);
        var failure = Record.Exception(() => StoredCopy.Verify(_copy, Changed(place, value), mayUpdate: true));

        Assert.Contains(message, failure?.Message.Split('\n') ?? []);
        Assert.Equal(Recorded, File.ReadAllText(_copy));
    }

    [Theory]
    [InlineData("paths>/new", "{'get': {'operationId': 'new', 'responses': {}}}")]
    [InlineData($"{Send}>x-scopes", "['admin', 'agent', 'worker']")]
    [InlineData($"{Send}>responses>201", "{}")]
    [InlineData($"{Attempts}>maximum", null)]
    [InlineData($"{Schemas}>NewCommand>properties>description", "{'type': 'string'}")]
    [InlineData($"{Schemas}>NewCommand>required", null)]
    [InlineData($"{Schemas}>Command>properties>fanoutId>nullable", null)]
    [InlineData($"{Schemas}>CommandState>enum", "['sent', 'processing', 'completed', 'error', 'held']")]
    public void An_addition_fails_only_until_it_is_recorded(string place, string? value)
    {
        File.WriteAllText(_copy, Recorded);
        var grown = Changed(place, value);

        var failure = Record.Exception(() => StoredCopy.Verify(_copy, grown, mayUpdate: false));
        Assert.StartsWith("The API has grown.", failure?.Message);
        StoredCopy.Verify(_copy, grown, mayUpdate: true);
        StoredCopy.Verify(_copy, grown, mayUpdate: false);
    }

    [Fact]
    public void Prose_may_change_freely() =>
        Assert.Equal(Recorded, StoredCopy.Write(Changed($"{Attempts}>description", "'Other words.'")));

    /// <summary>The document with a value at a place, or without what is there.</summary>
    private static Contract Changed(string place, string? value)
    {
        var (document, steps) = (Contract.Current.Document.DeepClone(), place.Split('>'));
        var parent = steps[..^1].Aggregate(document, (inner, step) => inner[step]!);
        if (value is not null)
        {
            parent[steps[^1]] = JsonNode.Parse(value.Replace('\'', '"'));
        }
        else if (int.TryParse(steps[^1], out var index) && parent is JsonArray list)
        {
            list.RemoveAt(index);
        }
        else
        {
            Assert.True(parent.AsObject().Remove(steps[^1]));
        }

        return new Contract(document);
    }
}
