using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Declarative;

/// <summary>Chooses among a node's credentials for one of its runs, and opens each only once.</summary>
internal sealed class ApiSessions(
    NodeContext context,
    IReadOnlyList<CredentialUse> uses,
    IReadOnlyDictionary<string, DeclaredCredential> types)
{
    private readonly Dictionary<(string?, bool), ApiSession> _open = [];

    /// <summary>The session for a request that takes any of some types, or with null any of the node's.</summary>
    /// <exception cref="NodeException">It needs a credential that the node does not have.</exception>
    public async ValueTask<ApiSession> ForAsync(IReadOnlyList<string>? accepted, JsonObject parameters)
    {
        var offered = uses.Where(use => use.Conditions.All(each => each.Holds(ValueOf(each, parameters)))).ToList();
        var present = offered.Select(use => use.Type).Intersect(context.CredentialTypes).ToList();
        var needed = accepted ?? [.. offered.Where(use => use.IsRequired).Select(use => use.Type)];
        var sent = accepted is null ? present.FirstOrDefault() : accepted.FirstOrDefault(present.Contains);
        if (sent is null && needed.Count > 0 && !needed.Contains(Routing.Anonymous))
        {
            throw new NodeException(
                $"The node needs a credential of type {string.Join(" or ", needed)}. Choose one for it.");
        }

        var type = sent ?? present.FirstOrDefault() ?? offered.FirstOrDefault()?.Type;
        if (!_open.TryGetValue((type, sent is not null), out var session))
        {
            _open[(type, sent is not null)] = session = new ApiSession(
                context,
                await ServiceClient.ForAsync(context, present.Count > 0 ? type! : ""),
                type is null ? null : types[type],
                isSent: sent is not null);
        }

        return session;
    }

    private JsonNode? ValueOf(DisplayCondition condition, JsonObject parameters) =>
        condition.Path == DisplayCondition.Version
            ? context.Version
            : FieldPath.Get(parameters, condition.Path.TrimStart('/'));
}
