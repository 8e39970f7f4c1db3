using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Wakeline.Core;
using Wakeline.Core.Keys;

namespace Wakeline.Functions.Http;

/// <summary>
/// A JSON reply. It has no public properties because Azure's worker, after running a result, also serialises it for
/// the host.
/// </summary>
internal sealed class Reply(int status, object body, string? location = null) : IResult
{
    public static Reply Ok(object body) => new(StatusCodes.Status200OK, body);

    /// <summary>A list that is whole.</summary>
    public static Reply List<T>(IEnumerable<T> data) => Ok(new { data });

    /// <summary>The answer to a request that starts work: 200 if it has finished, else 202 and where to look.</summary>
    public static Reply Started(bool isFinished, object body, string location) =>
        isFinished ? Ok(body) : new Reply(StatusCodes.Status202Accepted, body, location);

    /// <summary>A problem as RFC 9457 describes.</summary>
    public static Reply Problem(int status, string code, string detail, string? field = null) =>
        new(status, Describe(status, code, detail, field));

    public static Reply Problem(int status, RefusalException refusal)
    {
        var body = Describe(status, refusal.Code, refusal.Message, refusal.Field);
        return new Reply(status, body with { Problems = refusal.Problems, Details = refusal.Details });
    }

    public async Task ExecuteAsync(HttpContext httpContext)
    {
        var bytes = JsonSerializer.SerializeToUtf8Bytes(body, Json.Options);
        bytes = httpContext.Features.Get<ApiKey>()?.RedactReply(bytes) ?? bytes;
        var response = httpContext.Response;
        response.StatusCode = status;
        response.ContentType = status >= 400 ? "application/problem+json" : "application/json; charset=utf-8";
        response.ContentLength = bytes.Length;
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.Location = location;
        response.Headers.RetryAfter =
            status is StatusCodes.Status503ServiceUnavailable or StatusCodes.Status429TooManyRequests ? "2" : null;
        response.Headers.WWWAuthenticate = status == StatusCodes.Status401Unauthorized ? "Bearer" : null;
        await response.Body.WriteAsync(bytes);
    }

    private static ProblemBody Describe(int status, string code, string detail, string? field) =>
        new("about:blank", ReasonPhrases.GetReasonPhrase(status), status, code, detail, field);

    private sealed record ProblemBody(string Type, string Title, int Status, string Code, string Detail, string? Field)
    {
        /// <summary>The detail again, where clients of n8n's API look for it.</summary>
        public string Message => Detail;

        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        public object? Problems { get; init; }

        [JsonExtensionData]
        public Dictionary<string, object?>? Details { get; init; }
    }
}
