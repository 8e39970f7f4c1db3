using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Wakeline.Workflows.Descriptions;

namespace Wakeline.Workflows.Declarative;

/// <summary>What a <c>request</c> or <c>requestDefaults</c> says. Whatever is null, it leaves as it is.</summary>
internal sealed partial record RequestOptions
{
    private static readonly string[] Methods = ["GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS", "TRACE"];

    private string? Method { get; init; }

    private RouteValue? BaseUrl { get; init; }

    private UrlTemplate? Url { get; init; }

    private RouteValue? Query { get; init; }

    private RouteValue? Headers { get; init; }

    private RouteValue? Body { get; init; }

    private (RouteValue User, RouteValue? Password)? Login { get; init; }

    private string? ArrayFormat { get; init; }

    private string? ReplyEncoding { get; init; }

    private int? Timeout { get; init; }

    private bool? AcceptsAnyStatus { get; init; }

    private bool? StaysPut { get; init; }

    public static RequestOptions Read(Section json)
    {
        // Bodies are JSON unless a Content-Type says otherwise, so the switch changes nothing.
        json.Flag("json");
        return ReadContent(json) with
        {
            Method = json.OneOf("method", Methods),
            BaseUrl = ReadBaseUrl(json),
            Url = UrlTemplate.Read(json, "url"),
            ArrayFormat = json.OneOf("arrayFormat", FormText.Formats),
            ReplyEncoding = json.OneOf("encoding", "json", "text", "arraybuffer"),
            Timeout = json.WholeNumber("timeout", least: 1),
            AcceptsAnyStatus = json.Flag("ignoreHttpStatusErrors"),
            StaysPut = json.Flag("disableFollowRedirect"),
        };
    }

    /// <summary>Only what a request carries, and nothing of where it goes.</summary>
    public static RequestOptions ReadContent(Section json) => new()
    {
        Query = RouteValue.ReadFields(json, "qs"),
        Headers = RouteValue.ReadFields(json, "headers"),
        Body = RouteValue.Read(json, "body"),
        Login = json.Has("auth")
            ? (RouteValue.Required(json.Child("auth"), "username"), RouteValue.Read(json.Child("auth"), "password"))
            : null,
    };

    public void ApplyTo(RequestDraft request, RouteScope scope)
    {
        request.Method = Method ?? request.Method;
        request.BaseUrl = BaseUrl?.Text(scope) ?? request.BaseUrl;
        request.Url = Url?.Render(scope) ?? request.Url;
        request.ArrayFormat = ArrayFormat ?? request.ArrayFormat;
        request.ReplyEncoding = ReplyEncoding ?? request.ReplyEncoding;
        request.Timeout = Timeout ?? request.Timeout;
        request.AcceptsAnyStatus = AcceptsAnyStatus ?? request.AcceptsAnyStatus;
        request.StaysPut = StaysPut ?? request.StaysPut;
        request.Query.Merge(Query?.Evaluate(scope) as JsonObject);
        foreach (var (name, value) in Headers?.Evaluate(scope) as JsonObject ?? [])
        {
            request.SetHeader(name, value);
        }

        if (Body?.Evaluate(scope) is { } body)
        {
            request.AddToBody(body);
        }

        if (Login is var (user, password))
        {
            var login = Encoding.UTF8.GetBytes($"{user.Text(scope)}:{password?.Text(scope)}");
            request.SetHeader("Authorization", $"Basic {Convert.ToBase64String(login)}");
        }
    }

    /// <summary>The host is the author's choice or the credential's owner's, and never an item's.</summary>
    private static RouteValue? ReadBaseUrl(Section json) => json.Text("baseURL") switch
    {
        ['=', ..] text when OtherVariable().Match(text) is { Success: true } other => throw json.Wrong(
            "baseURL",
            $"uses {other.Value}, by which a workflow could send the credential to any host. Use only $credentials, "
            + "or give each choice of a parameter its own \"baseURL\"."),
        null or ['=', ..] => RouteValue.Read(json, "baseURL"),
        var text when RequestDraft.IsWebAddress(text) => RouteValue.Read(json, "baseURL"),
        _ => throw json.Wrong("baseURL", "must start with http:// or https://, or with = if it has an expression."),
    };

    [GeneratedRegex(@"\$(?!credentials\b|\{)\w*")]
    private static partial Regex OtherVariable();
}
