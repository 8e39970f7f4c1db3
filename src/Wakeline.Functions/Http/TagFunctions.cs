using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Wakeline.Core.Input;
using Wakeline.Core.Keys;
using Wakeline.Core.Workflows;
using static Microsoft.Azure.Functions.Worker.AuthorizationLevel;

namespace Wakeline.Functions.Http;

internal sealed class TagFunctions(TagStore tags, WorkflowStore workflows, BodyReader bodies)
{
    private const int MostPerWorkflow = 1000;

    [Function(nameof(CreateTag))]
    public async Task<IResult> CreateTag([HttpTrigger(Anonymous, "post", Route = "api/v1/tags")] HttpRequest request) =>
        new Reply(StatusCodes.Status201Created, await tags.CreateAsync(Tag.ReadName(await bodies.JsonAsync(request))));

    [Allow(KeyScope.ReadOnly)]
    [Function(nameof(ListTags))]
    public async Task<IResult> ListTags([HttpTrigger(Anonymous, "get", Route = "api/v1/tags")] HttpRequest request) =>
        Reply.Ok(await tags.ListAsync(PageRequest.Read<string>(request.Parameters("limit", "cursor"))));

    [Allow(KeyScope.ReadOnly)]
    [Function(nameof(GetTag))]
    public async Task<IResult> GetTag(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/tags/{id}")] HttpRequest request, string id) =>
        Reply.Ok(await tags.GetAsync(id));

    [Function(nameof(RenameTag))]
    public async Task<IResult> RenameTag(
        [HttpTrigger(Anonymous, "put", Route = "api/v1/tags/{id}")] HttpRequest request, string id) =>
        Reply.Ok(await tags.RenameAsync(id, Tag.ReadName(await bodies.JsonAsync(request))));

    [Function(nameof(DeleteTag))]
    public async Task<IResult> DeleteTag(
        [HttpTrigger(Anonymous, "delete", Route = "api/v1/tags/{id}")] HttpRequest request, string id) =>
        Reply.Ok(await tags.DeleteAsync(id));

    [Allow(KeyScope.ReadOnly)]
    [Function(nameof(GetWorkflowTags))]
    public async Task<IResult> GetWorkflowTags(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/workflows/{id}/tags")] HttpRequest request, string id) =>
        Reply.Ok((await workflows.GetAsync(id)).Tags);

    [Function(nameof(SetWorkflowTags))]
    public async Task<IResult> SetWorkflowTags(
        [HttpTrigger(Anonymous, "put", Route = "api/v1/workflows/{id}/tags")] HttpRequest request, string id)
    {
        var ids = (await bodies.JsonAsync(request)).List(MostPerWorkflow, Tag.ReadId);
        return Reply.Ok(await tags.SetAsync(id, ids));
    }
}
