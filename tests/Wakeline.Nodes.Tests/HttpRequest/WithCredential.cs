using System.Text.Json.Nodes;
using Wakeline.Workflows;
using Wakeline.Workflows.Credentials;

namespace Wakeline.Nodes.Tests.HttpRequest;

/// <summary>A credentials file with one entry, and requests that use it.</summary>
internal sealed class WithCredential
{
    private readonly string _type;

    public WithCredential(string type, string data)
    {
        _type = type;
        var document = TestWorkflow.Json($"[{{id: '1', name: 'Mine', type: '{type}', data: {data}}}]");
        Host = new CredentialFile(document, BuiltInNodes.Catalog, saved => Saved.Add(saved.DeepClone()))
            .Equip(TestWorkflow.DefaultHost);
    }

    public WorkflowHost Host { get; set; }

    public List<JsonNode> Saved { get; } = [];

    public TestWorkflow Call(LoopbackServer server, string more = "", string path = "/", string onError = "")
    {
        var choice = _type.StartsWith("http", StringComparison.Ordinal) || _type is "oAuth1Api" or "oAuth2Api"
            ? $"authentication: 'genericCredentialType', genericAuthType: '{_type}'"
            : $"authentication: 'predefinedCredentialType', nodeCredentialType: '{_type}'";
        var settings = $"{{credentials: {{{_type}: {{id: '1', name: 'Mine'}}}}, onError: '{onError}'}}";
        return server.Call($"{choice}, {more}", path, version: 4.5, settings, Host);
    }
}
