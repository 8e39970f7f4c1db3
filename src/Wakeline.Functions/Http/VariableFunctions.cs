using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Wakeline.Core;
using Wakeline.Core.Input;
using Wakeline.Core.Workflows;
using static Microsoft.Azure.Functions.Worker.AuthorizationLevel;

namespace Wakeline.Functions.Http;

internal sealed class VariableFunctions(VariableStore variables, BodyReader bodies)
{
    [Function(nameof(CreateVariable))]
    public async Task<IResult> CreateVariable(
        [HttpTrigger(Anonymous, "post", Route = "api/v1/variables")] HttpRequest request)
    {
        var variable = Variable.Read(Ids.NextText(), await bodies.JsonAsync(request));
        return new Reply(StatusCodes.Status201Created, await variables.CreateAsync(variable));
    }

    [Function(nameof(ListVariables))]
    public async Task<IResult> ListVariables(
        [HttpTrigger(Anonymous, "get", Route = "api/v1/variables")] HttpRequest request)
    {
        var query = request.Parameters("state", "limit", "cursor", Projects.Id).WithoutProject();
        if (query["state"] is { } state && state.Text() != "empty")
        {
            throw state.Expected("\"empty\"");
        }

        return Reply.Ok(await variables.ListAsync(query["state"] is not null, PageRequest.Read<string>(query)));
    }

    [Function(nameof(UpdateVariable))]
    public async Task<IResult> UpdateVariable(
        [HttpTrigger(Anonymous, "put", Route = "api/v1/variables/{id}")] HttpRequest request, string id)
    {
        await variables.UpdateAsync(Variable.Read(id, await bodies.JsonAsync(request)));
        return Results.NoContent();
    }

    [Function(nameof(DeleteVariable))]
    public async Task<IResult> DeleteVariable(
        [HttpTrigger(Anonymous, "delete", Route = "api/v1/variables/{id}")] HttpRequest request, string id)
    {
        await variables.DeleteAsync(id);
        return Results.NoContent();
    }
}
