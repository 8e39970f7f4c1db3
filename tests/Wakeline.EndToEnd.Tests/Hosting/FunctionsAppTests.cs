using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Wakeline.Cli.Hosting;

namespace Wakeline.EndToEnd.Tests.Hosting;

/// <summary>Holds the local host to the functions.metadata that the build writes for Azure's.</summary>
public class FunctionsAppTests(Services services) : OnSharedServer(services)
{
    private const string Root = "{ignored:maxlength(0)?}";

    private static readonly JsonNode[] Built =
        [.. JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "functions.metadata")))!.AsArray()!];

    internal static IEnumerable<(string Name, string Method, string Route)> Routes =>
        from function in Triggered("httpTrigger")
        from method in function.Trigger["methods"]!.AsArray()
        select (function.Name, method!.ToString().ToUpperInvariant(), function.Trigger.Text("route"));

    [Fact]
    public void The_local_host_serves_exactly_the_functions_that_Azure_would()
    {
        var served =
            from endpoint in ((IEndpointRouteBuilder)Server.App).DataSources.SelectMany(source => source.Endpoints)
            from method in endpoint.Metadata.GetRequiredMetadata<HttpMethodMetadata>().HttpMethods
            select (endpoint.DisplayName!, method, ((RouteEndpoint)endpoint).RoutePattern.RawText!);
        var triggers = Server.App.Services.GetServices<IHostedService>().OfType<TimerTriggers>().Single();
        var timers = triggers.Schedules.ToArray();

        Assert.Equal(Routes.Order(), served.Order());
        Assert.Equal(
            Triggered("timerTrigger").Select(one => (one.Name, one.Trigger.Text("schedule"))),
            timers.Select(one => (one.Function.Name, one.Cron)));
        Assert.Equal(Names("orchestrationTrigger"), TaskHub.Orchestrators.Select(one => one.Name).Order());
        Assert.Equal(Names("activityTrigger"), TaskHub.Activities.Select(one => one.Name).Order());
        var durableCount = TaskHub.Orchestrators.Count() + TaskHub.Activities.Count();
        Assert.Equal(Built.Length, Names("httpTrigger").Count() + timers.Length + durableCount);
    }

    [Fact]
    public void No_two_routes_overlap() => Assert.Empty(
        from one in Routes
        from other in Routes
        where one.Name != other.Name && one.Method == other.Method && Overlap(one.Route, other.Route)
        select $"{one} and {other}");

    [Theory]
    [InlineData("a/{id}", "A/list", true)]
    [InlineData("a/{*rest}", "a/b/c", true)]
    [InlineData("a/{id?}", "a", true)]
    [InlineData(Root, "{*all}", true)]
    [InlineData(Root, "a", false)]
    [InlineData("a/{id}", "a/{id}/b", false)]
    [InlineData("a/{id}/b", "a/{id}/c", false)]
    public void Overlap_is_recognised(string one, string other, bool overlaps) =>
        Assert.Equal(overlaps, Overlap(one, other));

    [Fact]
    public async Task Every_API_route_refuses_a_missing_or_wrong_key()
    {
        string[] keyless =
        [
            "healthz", "livez", "readyz", "callbacks/{token}", "rest/oauth2-credential/callback", "api/v1/openapi.json",
            "webhook/{*path}", "webhook-waiting/{*path}", "form/{*path}", "form-waiting/{*path}",
            "console/{*path}", Root,
        ];
        foreach (var (_, method, route) in Routes.Where(one => !keyless.Contains(one.Route)))
        {
            foreach (var key in new[] { "", "wrong" })
            {
                (await new Api(Server.Url, key).SendAsync(method, $"/{route}")).IsProblem(401, "unauthorized");
            }
        }

        (await new Api(Server.Url, "").GetAsync("/healthz")).Is(200);
        (await new Api(Server.Url, "").SendAsync("GET", "timers", null, ("X-N8N-API-KEY", TestServer.Key))).Is(200);
    }

    [Fact]
    public async Task With_no_key_configured_everyone_is_refused()
    {
        await using var server = await Services.StartServerAsync("WAKELINE_API_KEY= ");
        (await server.Api.GetAsync("timers")).IsProblem(401, "unauthorized");
        var withEmptyKey = await new Api(server.Url, "").SendAsync("GET", "timers", null, ("X-N8N-API-KEY", ""));
        withEmptyKey.IsProblem(401, "unauthorized");
    }

    private static IEnumerable<(string Name, JsonNode Trigger)> Triggered(string type) =>
        from function in Built
        from binding in function["bindings"]!.AsArray()
        where binding!.Text("type") == type
        select (function.Text("name"), binding);

    private static IEnumerable<string> Names(string type) => Triggered(type).Select(function => function.Name).Order();

    // Constraints are not counted on, but for the root's: any other parameter is taken to match anything.
    private static bool Overlap(string one, string other)
    {
        var (left, right) = (Segments(one), Segments(other));
        for (var index = 0; index < Math.Max(left.Length, right.Length); index++)
        {
            switch (left.ElementAtOrDefault(index), right.ElementAtOrDefault(index))
            {
                case (RoutePatternParameterPart { IsCatchAll: true }, _):
                case (_, RoutePatternParameterPart { IsCatchAll: true }):
                case (RoutePatternParameterPart { IsOptional: true }, null):
                case (null, RoutePatternParameterPart { IsOptional: true }):
                    return true;
                case (null, _) or (_, null):
                case (RoutePatternLiteralPart a, RoutePatternLiteralPart b)
                    when !a.Content.Equals(b.Content, StringComparison.OrdinalIgnoreCase):
                    return false;
            }
        }

        return true;
    }

    private static RoutePatternPart[] Segments(string route) =>
        [.. RoutePatternFactory.Parse(route == Root ? "" : route).PathSegments.Select(one => one.Parts.Single())];
}
