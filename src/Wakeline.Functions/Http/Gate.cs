using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Wakeline.Core;
using Wakeline.Core.Database;

namespace Wakeline.Functions.Http;

/// <summary>What every HTTP function runs inside, on both hosts: it checks the key and maps failures.</summary>
internal sealed partial class Gate(Settings settings, Installation installation, ILogger<Gate> log)
{
    private readonly byte[]? _keyHash = settings.ApiKey is { } key ? Hash(key) : null;

    public async Task<IResult> RunAsync(HttpContext http, FunctionMethod function, Func<Task<IResult>> invoke)
    {
        try
        {
            if (function.NeedsKey)
            {
                Admit(http.Request);
            }

            return await invoke();
        }
        catch (Exception problem)
        {
            var cause = problem is AggregateException { InnerException: { } inner } ? inner : problem;
            return ToProblem(cause, http, function);
        }
    }

    private void Admit(HttpRequest request)
    {
        if (_keyHash is null)
        {
            throw Unauthorized("This server has no API key, so it refuses everyone. Set WAKELINE_API_KEY.");
        }

        if (!IsKey(BearerToken(request)) && !IsKey(request.Headers["X-N8N-API-KEY"]))
        {
            throw Unauthorized("Send the API key as \"Authorization: Bearer KEY\" or \"X-N8N-API-KEY: KEY\".");
        }

        if (installation.PublicUrl is null)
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
        Refusal.NotFound => StatusCodes.Status404NotFound,
        Refusal.Conflict => StatusCodes.Status409Conflict,
        Refusal.TooLarge => StatusCodes.Status413PayloadTooLarge,
        Refusal.NotAllowed => StatusCodes.Status422UnprocessableEntity,
        _ => StatusCodes.Status400BadRequest,
    };

    // Hashes are compared, so that the time taken tells nothing of the key, not even its length.
    private bool IsKey(string? offered) =>
        offered is not null && CryptographicOperations.FixedTimeEquals(Hash(offered), _keyHash);

    private static byte[] Hash(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key));

    private static RefusalException Unauthorized(string message) => new(Refusal.Unauthorized, "unauthorized", message);

    [LoggerMessage(LogLevel.Error, "The function {Function} failed.")]
    private partial void LogFailed(string function, Exception problem);
}
