using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Wakeline.Core;
using Wakeline.Core.Credentials;
using Wakeline.Core.Input;
using Wakeline.Core.Keys;
using static Microsoft.Azure.Functions.Worker.AuthorizationLevel;

namespace Wakeline.Functions.Http;

internal sealed class CredentialFunctions(
    CredentialEditor credentials,
    CredentialUsage usage,
    CredentialTester tester,
    Authorizations authorizations,
    Settings settings,
    BodyReader bodies)
{
    [Function(nameof(CreateCredential))]
    public async Task<IResult> CreateCredential(
        [HttpTrigger(Anonymous, "post", Route = "api/v1/credentials")] HttpRequest request) =>
        Reply.Ok(await credentials.CreateAsync(await bodies.JsonAsync(request)));

    [Function(nameof(ListCredentials))]
    public async Task<IResult> ListCredentials(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/credentials")] HttpRequest request)
    {
        var query = request.Parameters("name", "type", "search", "order", "limit", "cursor");
        var order = query["order"]?.Choice<CredentialOrder>();
        var filter = new CredentialFilter(query["name"]?.Text(), query["type"]?.Text(), query["search"]?.Text(), order);
        return Reply.Ok(await credentials.ListAsync(filter, PageRequest.Read<string>(query)));
    }

    [Function(nameof(GetCredential))]
    public async Task<IResult> GetCredential(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/credentials/{id}")] HttpRequest request, string id)
    {
        // Other parameters are let pass, as clients of this route may rely on.
        var wantsWorkflows = request.Query["includeWorkflows"] is [{ } flag, ..]
            && Field.OfText("includeWorkflows", flag).Boolean();
        var credential = await credentials.GetAsync(Id(id));
        return Reply.Ok(credential with { Workflows = wantsWorkflows ? await usage.FindAsync(credential) : null });
    }

    [Function(nameof(GetCredentialSetup))]
    public Task<IResult> GetCredentialSetup(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/credential-setup")] HttpRequest request) =>
        Task.FromResult<IResult>(
            Reply.Ok(new { hasEncryptionKey = settings.Keys.CanSeal, redirectUri = authorizations.RedirectUri }));

    [Function(nameof(UpdateCredential))]
    public async Task<IResult> UpdateCredential(
        [HttpTrigger(Anonymous, "patch", Route = "api/v1/credentials/{id}")] HttpRequest request, string id) =>
        Reply.Ok(await credentials.UpdateAsync(Id(id), await bodies.JsonAsync(request)));

    [Function(nameof(DeleteCredential))]
    public async Task<IResult> DeleteCredential(
        [HttpTrigger(Anonymous, "delete", Route = "api/v1/credentials/{id}")] HttpRequest request, string id) =>
        Reply.Ok(await credentials.DeleteAsync(Id(id)));

    [Allow(KeyScope.ReadOnly, KeyScope.Worker, KeyScope.Agent)]
    [Function(nameof(GetCredentialSchema))]
    public Task<IResult> GetCredentialSchema(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/credentials/schema/{type}")] HttpRequest request, string type) =>
        Task.FromResult<IResult>(Reply.Ok(credentials.SchemaOf(type)));

    [Function(nameof(TestCredential))]
    public async Task<IResult> TestCredential(
        [HttpTrigger(Anonymous, "post", Route = "api/v1/credentials/{id}/test")] HttpRequest request, string id)
    {
        var url = (await bodies.JsonAsync(request)).Object("url")["url"]?.Text();
        return Reply.Ok(await tester.TestAsync(Id(id), url, request.HttpContext.RequestAborted));
    }

    [Function(nameof(AuthorizeCredential))]
    public async Task<IResult> AuthorizeCredential(
        [HttpTrigger(Anonymous, "post", Route = "api/v1/credentials/{id}/authorize")] HttpRequest request, string id) =>
        Reply.Ok(await authorizations.StartAsync(Id(id)));

    /// <summary>A browser comes here from the provider. The state stands in for the key.</summary>
    [AllowAnonymous]
    [Function(nameof(FinishAuthorization))]
    public async Task<IResult> FinishAuthorization(
        [HttpTrigger(Anonymous, "get", Route = Authorizations.CallbackPath)] HttpRequest request)
    {
        var query = request.Query;
        var name = await authorizations.FinishAsync($"{query["state"]}", $"{query["code"]}", $"{query["error"]}");
        return Reply.Ok(new { message = $"{name} is connected. You can close this window." });
    }

    private static string Id(string text) => Field.OfText("id", text).Text();
}
