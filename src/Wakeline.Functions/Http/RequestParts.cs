using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Wakeline.Core;
using Wakeline.Core.Database;
using Wakeline.Core.Input;
using Wakeline.Core.Keys;
using Wakeline.Core.Signals;

namespace Wakeline.Functions.Http;

/// <summary>Reads the query string and the headers that all routes treat alike.</summary>
internal static class RequestParts
{
    /// <summary>Reads the query like a body's fields. A parameter that is empty counts as left out.</summary>
    public static Fields Parameters(this HttpRequest request, params ReadOnlySpan<string> known)
    {
        var given = request.Query.Where(parameter => parameter.Value != "").ToDictionary(
            parameter => parameter.Key,
            parameter => parameter.Value is [{ } value]
                ? Field.OfText(parameter.Key, value).Value
                : throw RefusalException.Invalid(parameter.Key, "is given twice."));
        return Field.Body(JsonSerializer.SerializeToElement(given)).Object(known);
    }

    /// <summary>How long <c>?wait</c> asks the request to be held.</summary>
    public static TimeSpan Patience(this HttpRequest request) => request.Parameters("wait").Patience();

    public static TimeSpan Patience(this Fields query) => Switchboard.ReadPatience(query["wait"]);

    /// <summary>The key that the <see cref="Gate"/> admitted.</summary>
    public static ApiKey Key(this HttpRequest request) => request.HttpContext.Features.GetRequiredFeature<ApiKey>();

    /// <summary>It counts for one API key, or a repeat by another would be given the first one's resource.</summary>
    public static IdempotencyKey? IdempotencyKey(this HttpRequest request, Field body) =>
        request.Headers["Idempotency-Key"].ToString() is { Length: > 0 } key
            ? Core.Database.IdempotencyKey.Of($"{request.Key().Id}{request.Path}".TrimEnd('/'), key, body.Value)
            : null;
}
