using System.Text.Json.Nodes;
using Wakeline.Core.Database;
using Wakeline.Core.Input;
using Wakeline.Core.Workflows;
using Wakeline.Workflows;
using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Descriptions;
using Workflow = Wakeline.Workflows.Format.Workflow;

namespace Wakeline.Core.NodeTypes;

/// <summary>Asks a node that is being set up for a parameter's choices, resources or fields.</summary>
internal sealed class OptionLoader(NodeDirectory directory, NodeCatalog catalog, WorkflowHosts hosts, Settings settings)
{
    private const string NodeName = "Node";

    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(30);

    public async Task<Page<JsonObject>> LoadAsync(string type, Field body, CancellationToken cancel)
    {
        var request = body.Object("parameter", "version", "parameters", "credentials", "mode", "filter", "cursor");
        var wanted = request["version"]?.Number(0, 1e9);
        var node = directory.Find(type, wanted);
        var version = wanted ?? catalog.DefaultVersionOf(type)!.Value;
        var values = ObjectOf(request["parameters"]);
        var scope = new ParameterScope(node.Parameters, values, version);
        var load = LoaderOf(Locate(request.Required("parameter"), scope), request);

        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        limit.CancelAfter(TimeLimit);
        var definition = Workflow.OfOneNode(NodeName, type, version, values, CredentialsOf(request["credentials"]));
        using var workflow = new CompiledWorkflow(definition, catalog, settings.Nodes.ScriptLimits);
        var draft = new WorkflowVersion(Guid.Empty, "", workflow, ServerOptions.Read([]));
        var context = await hosts.DetachedAsync(draft, NodeName, cancel: limit.Token);
        try
        {
            return await load(context);
        }
        catch (Exception failure) when (!cancel.IsCancellationRequested && !Postgres.IsUnavailable(failure))
        {
            var late = $"The service did not answer within {TimeLimit.TotalSeconds} seconds.";
            throw new RefusalException(
                Refusal.NotAllowed, "options_failed", limit.IsCancellationRequested ? late : failure.Message);
        }
    }

    private static JsonObject ObjectOf(Field? field) => field is not { } given
        ? []
        : Json.ReadStored(given.Value.GetRawText()) as JsonObject ?? throw given.Expected("an object");

    private static JsonObject CredentialsOf(Field? field) => new(
        from credential in field?.Properties() ?? []
        let label = credential.Field.Object("id", "name")
        let reference = new JsonObject { ["id"] = label["id"]?.TextOrJson(), ["name"] = label["name"]?.Text() }
        group reference by credential.Name into ofType
        select KeyValuePair.Create(ofType.Key, (JsonNode?)ofType.Last()));

    /// <summary>The declaration that applies at a path such as <c>where.values[0].column</c>.</summary>
    private static Parameter Locate(Field path, ParameterScope scope)
    {
        Parameter? found = null;
        foreach (var step in path.Name(1000).Split('.'))
        {
            var name = step.Split('[')[0];
            found = scope.Declared.FirstOrDefault(each => each.Name == name && scope.AllHold(each.Conditions))
                ?? throw path.Invalid(scope.Declared.Any(each => each.Name == name)
                    ? $"names \"{name}\", which does not apply to these parameters. Send the others as they are set."
                    : $"names \"{name}\", which this version of the node does not have.");
            var row = Js.AsIndex(step[name.Length..].Trim('[', ']')) ?? 0;
            var value = scope.Given[name] is JsonArray rows ? rows.ElementAtOrDefault((int)row) : scope.Given[name];
            scope = scope.Enter(found.Fields, value as JsonObject ?? []);
        }

        return found!;
    }

    private static Func<NodeContext, Task<Page<JsonObject>>> LoaderOf(Parameter parameter, Fields request)
    {
        var (mode, filter, cursor) = (request["mode"]?.Text(), request["filter"]?.Text(), request["cursor"]?.Text());
        var search = parameter.Modes
            .FirstOrDefault(each => each.Search is not null && (mode ?? each.Name) == each.Name);
        bool Matches(string name) => name.Contains(filter ?? "", StringComparison.OrdinalIgnoreCase);

        return parameter switch
        {
            _ when search is not null => async context => PageOf(await search.Search!(context, filter, cursor)),
            { LoadChoices: { } load } => async context =>
                PageOf(new([.. (await load(context)).Where(choice => Matches(choice.DisplayName))])),
            { LoadFields: { } load } => async context =>
                new([.. (await load(context)).Where(field => Matches(field.Id)).Select(Describe)], null),
            _ => throw request.Required("parameter").Invalid(
                $"names \"{parameter.Name}\", which has nothing to load{(mode is null ? "" : " in that mode")}."),
        };
    }

    private static Page<JsonObject> PageOf(ChoicePage page) =>
        new([.. page.Choices.Select(ParameterWriter.Write)], page.Cursor);

    private static JsonObject Describe(MapperField field) => new()
    {
        ["id"] = field.Id,
        ["type"] = field.Type.Name(),
        ["required"] = field.IsRequired,
        ["canBeUsedToMatch"] = field.CanMatch,
    };
}
