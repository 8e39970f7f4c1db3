using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Wakeline.Core;
using Wakeline.Core.Database;
using Wakeline.Core.Keys;
using Wakeline.Functions.Telemetry;

namespace Wakeline.Functions.Http;

/// <summary>What every HTTP function runs inside, on both hosts: it admits the caller and maps failures.</summary>
internal sealed partial class Gate(
    Settings settings, LiveKeys keys, Crowd crowd, Installation installation, ILogger<Gate> log)
{
    private const string N8nHeader = "X-N8N-API-KEY";

    public async Task<IResult> RunAsync(HttpContext http, FunctionMethod function, Func<Task<IResult>> invoke)
    {
        RequestTelemetry.Begin(http, function);
        try
        {
            if (function.NeedsKey)
            {
                await AdmitAsync(http.Request, function);
            }

            using var place = crowd.Enter(function);
            http.Features.Set(place);
            return await invoke();
        }
        catch (Exception problem)
        {
            var cause = problem is AggregateException { InnerException: { } inner } ? inner : problem;
            return ToProblem(cause, http, function);
        }
    }

    private async ValueTask AdmitAsync(HttpRequest request, FunctionMethod function)
    {
        var key = await keys.FindAsync(BearerToken(request))
            ?? await keys.FindAsync(request.Headers[N8nHeader])
            ?? throw Unauthorized(request);
        function.Require(key, "this route");
        request.HttpContext.Features.Set(key);

        // Callback URLs are made from this, so a key that could choose it could have others' results sent to itself.
        if (key.IsAdmin && installation.PublicUrl is null)
        {
            // Azure's host is a proxy in front of the worker.
            var host = request.Headers["X-Forwarded-Host"].FirstOrDefault() ?? request.Host.Value;
            var scheme = request.Headers["X-Forwarded-Proto"].FirstOrDefault() ?? request.Scheme;
            installation.ReachedAt($"{scheme}://{host}/");
        }
    }

    private static string? BearerToken(HttpRequest request)
    {
        var words = request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries);
        return words.Length == 2 && words[0].Equals("Bearer", StringComparison.OrdinalIgnoreCase) ? words[1] : null;
    }

    private Reply ToProblem(Exception problem, HttpContext http, FunctionMethod function)
    {
        switch (problem)
        {
            case RefusalException refusal:
                return Reply.Problem(StatusOf(refusal.Kind), refusal);
            case BadHttpRequestException bad:
                return Reply.Problem(bad.StatusCode, "bad_request", bad.Message);
            case OperationCanceledException or IOException when http.RequestAborted.IsCancellationRequested:
                return Reply.Problem(StatusCodes.Status499ClientClosedRequest, "aborted", "The caller has gone.");
            case SchemaTooNewException:
                return Reply.Problem(StatusCodes.Status503ServiceUnavailable, "schema_too_new", problem.Message);
            case var _ when Postgres.IsUnavailable(problem):
                const string Advice =
                    "The database is unavailable. Try again; with an Idempotency-Key that is always safe.";
                return Reply.Problem(StatusCodes.Status503ServiceUnavailable, "database_unavailable", Advice);
            default:
                LogFailed(function.Name, problem);
                const string Apology = "Wakeline failed, which is a fault of its own. The server's log has the cause.";
                return Reply.Problem(StatusCodes.Status500InternalServerError, "internal_error", Apology);
        }
    }

    private static int StatusOf(Refusal kind) => kind switch
    {
        Refusal.Unauthorized => StatusCodes.Status401Unauthorized,
        Refusal.Forbidden => StatusCodes.Status403Forbidden,
        Refusal.NotFound => StatusCodes.Status404NotFound,
        Refusal.Conflict => StatusCodes.Status409Conflict,
        Refusal.Unavailable => StatusCodes.Status503ServiceUnavailable,
        Refusal.TooLarge => StatusCodes.Status413PayloadTooLarge,
        Refusal.NotAllowed => StatusCodes.Status422UnprocessableEntity,
        Refusal.Busy => StatusCodes.Status429TooManyRequests,
        _ => StatusCodes.Status400BadRequest,
    };

    private RefusalException Unauthorized(HttpRequest request)
    {
        var message = BearerToken(request) is null && !request.Headers.ContainsKey(N8nHeader)
            ? $"Send an API key as \"Authorization: Bearer KEY\" or \"{N8nHeader}: KEY\"."
            : "This API key is not known here, or has been revoked.";
        var remedy = settings.ApiKey is null ? " The server has no WAKELINE_API_KEY. Set it for a first key." : "";
        return new RefusalException(Refusal.Unauthorized, "unauthorized", message + remedy);
    }

    [LoggerMessage(LogLevel.Error, "The function {Function} failed.")]
    private partial void LogFailed(string function, Exception problem);
}
