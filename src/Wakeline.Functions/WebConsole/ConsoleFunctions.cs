using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using static Microsoft.Azure.Functions.Worker.AuthorizationLevel;

namespace Wakeline.Functions.WebConsole;

/// <summary>The web console. Its files are the same for everyone; all else it asks of the API, with a key.</summary>
internal sealed class ConsoleFunctions(ConsoleFiles files)
{
    [AllowAnonymous]
    [Function(nameof(ServeConsole))]
    public Task<IResult> ServeConsole(
        [HttpTrigger(Anonymous, "get", "head", Route = "console/{*path}")] HttpRequest request) =>
        Task.FromResult<IResult>(files.Find(request.Path.Value!["/console".Length..]));

    /// <summary>On Azure's host, a route of "/" hangs, and a catch-all shadows other routes.</summary>
    [AllowAnonymous]
    [Function(nameof(LeadToConsole))]
    public static Task<IResult> LeadToConsole(
        [HttpTrigger(Anonymous, "get", "head", Route = "{ignored:maxlength(0)?}")] HttpRequest request) =>
        Task.FromResult(Results.Redirect("/console"));
}
