using Wakeline.Core.Database;
using Wakeline.Workflows;

namespace Wakeline.Core.Triggers;

/// <summary>The trigger that a request is for.</summary>
internal sealed record RouteMatch(
    Guid VersionId, string Node, Dictionary<string, string> PathValues, Guid VariablesStamp);

/// <summary>
/// Finds the trigger for a request. Nothing is cached, so an activation on any instance holds for the very next
/// request; but requests that come together share a query.
/// </summary>
internal sealed class WebhookFinder(Postgres postgres)
{
    private readonly Batcher<(WebhookKind, WebhookPath), List<Route>> _lookups =
        new(asked => ReadAsync(postgres, asked));

    /// <exception cref="RefusalException">No active workflow has the route.</exception>
    public async Task<RouteMatch> FindAsync(WebhookKind kind, string text, WebhookRequest request)
    {
        var path = new WebhookPath(text);
        var routes = await _lookups.AddAsync((kind, path));
        var matching = routes.Where(route => route.Kind == kind && route.Path.Match(path) is not null)
            .OrderBy(route => route.Path.Specificity, StringComparer.Ordinal)
            .ToList();

        // A browser's preflight goes to the trigger that the request after it is for.
        var chosen = matching.FindIndex(route => route.Method == request.Method);
        if (chosen < 0 && request.Method == "OPTIONS" && matching.Count > 0)
        {
            var intended = request.Headers.GetValueOrDefault("access-control-request-method");
            chosen = Math.Max(matching.FindIndex(route => route.Method == intended), 0);
        }

        if (chosen < 0)
        {
            var methods = string.Join(" or ", matching.Select(route => route.Method).Distinct());
            var remedy = methods == "" ? "Is its workflow active?" : $"It takes {methods}.";
            var message = $"No workflow takes {request.Method} /{Json.Name(kind)}/{path}. {remedy}";
            throw new RefusalException(Refusal.NotFound, "not_found", message);
        }

        var found = matching[chosen];
        return new RouteMatch(found.VersionId, found.Node, found.Path.Match(path)!, found.VariablesStamp);
    }

    /// <summary>Gives each request all routes that any of them could mean.</summary>
    private static async Task<List<Route>[]> ReadAsync(Postgres postgres, (WebhookKind Kind, WebhookPath Path)[] asked)
    {
        var routes = await postgres.QueryAsync(
            Sql.Prepared(
                $"""
                SELECT kind, method, path, version_id, node, (SELECT variables_stamp FROM wakeline_installation)
                FROM wakeline_webhooks
                WHERE kind = ANY({asked.Select(one => one.Kind).Distinct().Select(Json.Name).ToArray()})
                  AND (shape = ANY({asked.Select(one => one.Path.ToString()).Distinct().ToArray()})
                       OR wild_depth = ANY({asked.Select(one => one.Path.Depth).Distinct().ToArray()}))
                """),
            row => new Route(
                row.Choice<WebhookKind>("kind"),
                row.Get<string>("method"),
                new WebhookPath(row.Get<string>("path")),
                row.Get<Guid>("version_id"),
                row.Get<string>("node"),
                row.Get<Guid>("variables_stamp")));
        return Array.ConvertAll(asked, _ => routes);
    }

    private sealed record Route(
        WebhookKind Kind, string Method, WebhookPath Path, Guid VersionId, string Node, Guid VariablesStamp);
}
