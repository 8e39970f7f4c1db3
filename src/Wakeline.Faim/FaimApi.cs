using System.Text;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Faim;

/// <summary>FAIM's HTTP API: its credential, its one call, and what its failures mean.</summary>
internal static class FaimApi
{
    private const string DefaultBaseUrl = "https://api.faim.it.com";

    /// <summary>After 2, 4 and 8 seconds, and jitter. A forecast changes nothing, so a POST may be repeated.</summary>
    private static readonly SendRules Retries = new()
    {
        MaxRetries = 3,
        FreeRetries = 0,
        FirstDelay = TimeSpan.FromSeconds(2),
        LongestDelay = TimeSpan.FromMinutes(1),
        RetriesWrites = true,
        IsTransient = reply => reply.Status is 429 or 503 or 504
            || (reply.Status >= 500 && ReadError(reply, "error_code") is "RESOURCE_EXHAUSTED" or "OUT_OF_MEMORY"),
    };

    public static CredentialUse Credential { get; } = new("faimApi")
    {
        Fields =
        [
            Text("apiKey").Titled("API Key").Secret().Required(),
            Text("baseUrl", DefaultBaseUrl).Titled("Base URL").Meeting(new FieldRule(FieldType.Url)),
        ],
    };

    /// <summary>The client keeps to the credential's rate limit, retries, and parks the run for a long wait.</summary>
    public static async Task<HttpReply> SendAsync(NodeContext context, ForecastRequest request)
    {
        var client = await ServiceClient.ForAsync(context, Credential.Type);
        var baseUrl = Js.AsString(client.Credential["baseUrl"]) is [_, ..] own ? own.TrimEnd('/') : DefaultBaseUrl;
        var call = new HttpCall($"{baseUrl}/v1/ts/forecast/{request.Model}/{Uri.EscapeDataString(request.Version)}")
        {
            Method = HttpMethod.Post,
            Headers =
            [
                new("Authorization", $"Bearer {Js.ToText(client.Credential["apiKey"]).Trim()}"),
                new("Content-Type", ArrowMessage.MediaType),
                new("Accept", ArrowMessage.MediaType),
            ],
            Body = new ArrowMessage(new Dictionary<string, Tensor> { ["x"] = request.History }, request.Settings)
                .ToBytes(),
            Timeout = request.Timeout,
        };
        var reply = await client.SendAsync(call, Retries);
        return reply.IsSuccess ? reply : throw new ServiceException(reply, "FAIM", RemedyFor(reply), Quote(reply));
    }

    /// <summary>Null leaves the SDK's usual advice for the status.</summary>
    private static string? RemedyFor(HttpReply reply) => reply.Status switch
    {
        401 => "Check the credential's API key.",
        404 => "Check \"model\" and \"modelVersion\", and the credential's base URL.",
        413 => "Send fewer series, or a shorter history.",
        400 or 422 => "Check that the model takes this input and this output type.",
        _ => null,
    };

    /// <summary>An error is <c>{error_code, message, detail?, request_id?}</c>, unless a proxy has answered.</summary>
    private static string? Quote(HttpReply reply)
    {
        if (ReadError(reply, "error_code") is not { } code)
        {
            return null;
        }

        var request = ReadError(reply, "request_id") is { } id ? $", request {id}" : "";
        return $"[{code}{request}] {ReadError(reply, "message")} {ReadError(reply, "detail")}";
    }

    private static string? ReadError(HttpReply reply, string field) =>
        Js.TryParse(Encoding.UTF8.GetString(reply.Body.Span), out var body) && (body as JsonObject)?[field] is { } value
            ? Js.ToTextOrJson(value)
            : null;
}
