using System.Runtime.CompilerServices;
using Wakeline.Workflows.Descriptions;

namespace Wakeline.Workflows.Declarative;

/// <summary>A node that is data: for each item, it sends the request that its parameters' routings add up to.</summary>
internal sealed class DeclarativeNode : ItemNode
{
    private readonly IReadOnlyDictionary<string, DeclaredCredential> _credentials;
    private readonly RequestOptions _defaults;
    private readonly Paging? _paging;
    private readonly RoutingReader _routings;
    private readonly ConditionalWeakTable<NodeContext, ApiSessions> _sessions = [];

    /// <exception cref="Format.WorkflowFormatException">A field of the file is missing, wrong or unknown.</exception>
    public DeclarativeNode(Section json, string package, IReadOnlyDictionary<string, DeclaredCredential> credentials)
    {
        _credentials = credentials;
        _defaults = RequestOptions.Read(json.Child("requestDefaults"));
        _paging = Paging.Read(json.Child("requestOperations"));
        _routings = new RoutingReader(json, ListAsync);
        var description = DescriptionReader.ReadNode(json, _routings, FindCredential);
        if (description.Group == NodeGroup.Trigger)
        {
            throw json.Wrong("group", "is trigger, and a declarative node cannot start workflows. Write it in C#.");
        }

        string[] sides = ["inputs", "outputs"];
        if (sides.FirstOrDefault(each => json.Has(each) && json.Texts(each) is not [Port.Main]) is { } side)
        {
            throw json.Wrong(side, "must be [\"main\"] in a declarative node.");
        }

        if (description.Parameters.Any(parameter => parameter.Name == SendRules.Options.Name))
        {
            throw json.Wrong("properties", $"has \"{SendRules.Options.Name}\", which every node gets. Rename it.");
        }

        Description = description with
        {
            Type = $"{package}.{description.Type}",
            TouchesOutside = true,
            IsUsableAsTool = json.Flag("usableAsTool") ?? true,
            Parameters = [.. description.Parameters, SendRules.Options],
        };
    }

    public override NodeDescription Description { get; }

    protected override async ValueTask ExecuteAsync(ItemContext item)
    {
        var fields = new RoutedFields(item.Parameters, mustBeWhole: true);
        var routed = fields.All.SelectMany(_routings.Of, (field, routing) => (Field: field, Routing: routing)).ToList();
        var accepted = routed.Select(each => each.Routing.Authentication).LastOrDefault(types => types is not null);
        var session = await SessionsOf(item.Node).ForAsync(accepted, fields.Values);
        var scope = session.ScopeOf(item.Index).With("$parameter", fields.Values);
        var operation = new Operation(_defaults, _paging, scope);
        foreach (var (field, routing) in routed)
        {
            var inner = scope.With("$value", field.Value).With("$parent", field.Parent).With("$index", field.Index);
            operation.Add(routing, inner, field.Parameter);
        }

        foreach (var result in await operation.RunAsync(session, SendRules.Default.With(item.Parameters)))
        {
            item.Emit(result);
        }
    }

    private ApiSessions SessionsOf(NodeContext context) =>
        _sessions.GetValue(context, _ => new ApiSessions(context, Description.Credentials, _credentials));

    private async Task<IReadOnlyList<Choice>> ListAsync(NodeContext context, Routing routing, string? filter)
    {
        var parameters = new RoutedFields(context.Parameters, mustBeWhole: false).Values;
        var session = await SessionsOf(context).ForAsync(routing.Authentication, parameters);
        var scope = session.ScopeOf(0).With("$parameter", parameters).With("$filter", filter);
        var operation = new Operation(_defaults, _paging, scope);
        operation.Add(routing, scope);
        var listed = await operation.RunAsync(session, new SendRules { MaxRetries = 1, FreeRetries = 0 });
        return [.. listed.Select(item => RoutingReader.ToChoice(item.Json))];
    }

    private CredentialUse FindCredential(Section json)
    {
        var name = json.RequiredText("name");
        var type = _credentials.GetValueOrDefault(name) ?? throw json.Wrong(
            "name",
            $"is \"{name}\", which the package lacks. List its file under \"credentials\" in the manifest.");
        return type.Test is not { } test ? type.Use : type.Use with
        {
            Test = async (context, _) =>
            {
                var session = new ApiSession(context, await ServiceClient.ForAsync(context, name), type, isSent: true);
                await test.RunAsync(session, _defaults, session.ScopeOf(0).With("$parameter", null));
            },
        };
    }
}
