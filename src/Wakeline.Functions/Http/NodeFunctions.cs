using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Wakeline.Core;
using Wakeline.Core.Input;
using Wakeline.Core.Keys;
using Wakeline.Core.NodeTypes;
using Wakeline.Workflows.Packages;
using Wakeline.Workflows.Translating;
using static Microsoft.Azure.Functions.Worker.AuthorizationLevel;

namespace Wakeline.Functions.Http;

/// <summary>The routes about the types of node and credential, and the packages that they come from.</summary>
internal sealed class NodeFunctions(
    NodeDirectory directory,
    NodeDocuments documents,
    OptionLoader options,
    NodeLibrary library,
    Settings settings,
    BodyReader bodies)
{
    /// <summary>A type may hold a slash, so one route takes all that is below a node, and is cut up here.</summary>
    private const string BelowNodes = "api/v1/nodes/{start}/{*rest}";

    private const int WholeList = 1000;

    [Allow(KeyScope.ReadOnly, KeyScope.Worker, KeyScope.Agent)]
    [Function(nameof(ListNodes))]
    public Task<IResult> ListNodes([HttpTrigger(Anonymous, "get", Route = "api/v1/nodes")] HttpRequest request)
    {
        var query = request.Parameters("package", "limit", "cursor");
        var page = PageRequest.Read<string>(query, WholeList);
        return Ok(directory.List(query["package"]?.Text(), page, LanguagesOf(request)));
    }

    [Allow(KeyScope.ReadOnly, KeyScope.Worker, KeyScope.Agent)]
    [Function(nameof(GetNode))]
    public Task<IResult> GetNode([HttpTrigger(Anonymous, "get", Route = BelowNodes)] HttpRequest request)
    {
        var (type, rest) = Split(request.Path);
        return rest switch
        {
            [] => Ok(directory.Describe(directory.Find(type, VersionIn(request)), LanguagesOf(request))),
            ["help"] => Ok(documents.Help(directory.Find(type), LanguagesOf(request))),
            ["icon"] => Send(documents.Icon(directory.Find(type))),
            ["editor"] => Send(documents.EditorFile(directory.Find(type), NodeAssets.EditorPage)),
            ["editor", .. var path] => Send(documents.EditorFile(directory.Find(type), string.Join('/', path))),
            _ => throw NoRoute(request),
        };
    }

    [Function(nameof(LoadNodeOptions))]
    public async Task<IResult> LoadNodeOptions([HttpTrigger(Anonymous, "post", Route = BelowNodes)] HttpRequest request)
    {
        var (type, rest) = Split(request.Path);
        var body = rest is ["options"] ? await bodies.JsonAsync(request) : throw NoRoute(request);
        return Reply.Ok(await options.LoadAsync(type, body, request.HttpContext.RequestAborted));
    }

    [Allow(KeyScope.ReadOnly, KeyScope.Worker, KeyScope.Agent)]
    [Function(nameof(ListCredentialTypes))]
    public Task<IResult> ListCredentialTypes(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/credential-types")] HttpRequest request)
    {
        var page = PageRequest.Read<string>(request.Parameters("limit", "cursor"), WholeList);
        return Ok(directory.ListCredentials(page, LanguagesOf(request)));
    }

    [Allow(KeyScope.ReadOnly, KeyScope.Worker, KeyScope.Agent)]
    [Function(nameof(GetCredentialType))]
    public Task<IResult> GetCredentialType(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/credential-types/{type}")] HttpRequest request, string type) =>
        Ok(directory.DescribeCredential(type, LanguagesOf(request)));

    [Function(nameof(ListNodePackages))]
    public Task<IResult> ListNodePackages(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/node-packages")] HttpRequest request) =>
        Ok(new Page<PackageReport>([.. library.Packages.Select(found => PackageReport.Of(found, library))], null));

    /// <summary>Neither host decodes %2F, which is how most clients write the slash in a scoped type.</summary>
    private static (string Type, string[] Below) Split(PathString path)
    {
        var steps = path.Value!.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase)
            .Split('/', StringSplitOptions.RemoveEmptyEntries)[3..];
        var length = Math.Min(steps is [['@', ..], ..] ? 2 : 1, steps.Length);
        return (string.Join('/', steps[..length]), steps[length..]);
    }

    private static double? VersionIn(HttpRequest request) =>
        request.Parameters("version")["version"]?.Number(0, 1e9);

    private static RefusalException NoRoute(HttpRequest request) =>
        new(Refusal.NotFound, "no_such_route", $"Nothing here answers {request.Method} {request.Path}.");

    private static Task<IResult> Ok(object body) => Task.FromResult<IResult>(Reply.Ok(body));

    private static Task<IResult> Send(PackageDocument document) =>
        Task.FromResult<IResult>(new DocumentReply(document));

    private Languages LanguagesOf(HttpRequest request)
    {
        request.HttpContext.Response.Headers.Vary = "Accept-Language";
        return new Languages(request.Headers.AcceptLanguage, settings.DefaultLocale);
    }
}
