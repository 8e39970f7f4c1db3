using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Wakeline.Core;
using Wakeline.Core.Database;
using Wakeline.Core.Input;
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

    public static IdempotencyKey? IdempotencyKey(this HttpRequest request, Field body) =>
        request.Headers["Idempotency-Key"].ToString() is { Length: > 0 } key
            ? Core.Database.IdempotencyKey.Of(request.Path.ToString().TrimEnd('/'), key, body.Value)
            : null;
}
