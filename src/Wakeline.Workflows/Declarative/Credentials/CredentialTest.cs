using System.Text.Json.Nodes;
using Wakeline.Workflows.Descriptions;

namespace Wakeline.Workflows.Declarative;

/// <summary>A credential's <c>test</c>: a request that must succeed, and rules that name known refusals.</summary>
internal sealed class CredentialTest(Section json)
{
    private readonly RequestOptions _request = json.Has("request")
        ? RequestOptions.Read(json.Child("request"))
        : throw json.Wrong("request", "is missing. Describe a request that only a good credential gets through.");

    private readonly List<(string Path, JsonNode? Value, string Message)> _refusals =
        [.. json.Children("rules").Select(ReadRule)];

    /// <exception cref="NodeException">The service refused the credential.</exception>
    public async Task RunAsync(ApiSession session, RequestOptions defaults, RouteScope scope)
    {
        var request = new RequestDraft();
        defaults.ApplyTo(request, scope);
        _request.ApplyTo(request, scope);
        var acceptsAnyStatus = request.AcceptsAnyStatus;
        request.AcceptsAnyStatus = true;
        var reply = await session.SendAsync(request, new SendRules { MaxRetries = 0 }, item: 0, page: 0);
        var response = new ApiReply(reply, request.ReplyEncoding).Json;
        if (_refusals.Find(rule => Js.DeepEquals(FieldPath.Get(response, rule.Path), rule.Value)).Message is { } said)
        {
            throw new NodeException(said);
        }

        if (!acceptsAnyStatus)
        {
            reply.EnsureSuccess(scope.Context.Description.DisplayName);
        }
    }

    private static (string, JsonNode?, string) ReadRule(Section json)
    {
        var type = json.OneOf("type", "responseCode", "responseSuccessBody") ?? json.RequiredText("type");
        var rule = json.Child("properties");
        var path = type == "responseCode" ? "statusCode" : $"body.{rule.RequiredText("key")}";
        return (path, rule.Value("value"), rule.RequiredText("message"));
    }
}
