using Microsoft.OpenApi;
using Wakeline.EndToEnd.Tests.Hosting;

namespace Wakeline.EndToEnd.Tests.OpenApi;

public class DocumentTests(Services services) : OnSharedServer(services)
{
    private static ApiOperation[] Operations => Contract.Current.Operations;

    [Fact]
    public async Task It_is_served_without_a_key_and_passes_the_rules_of_Microsofts_reader()
    {
        var served = await new Api(Server.Url, key: "").GetAsync("openapi.json");
        var (document, findings) = OpenApiDocument.Parse(served.Text, "json");

        Complaints.AssertNone(findings!.Errors.Concat(findings.Warnings).Select(finding => $"{finding}"));
        Assert.Equal(Server.Url.OriginalString, Assert.Single(document!.Servers!).Url);
        Assert.Equal(Operations.Length, document.Paths.Values.Sum(path => path.Operations!.Count));
    }

    [Fact]
    public void Every_route_and_method_that_Azure_would_serve_is_described() => Complaints.AssertNone(
        from route in FunctionsAppTests.Routes
        where !Operations.Any(operation => IsServedBy(operation, route.Method, route.Route))
        select $"Describe {route.Name} ({route.Method}) in a file in {Contract.SourceFolder}.");

    [Fact]
    public void Every_operation_is_served_by_one_function_on_Azure() => Assert.All(Operations, operation =>
        Assert.Single(FunctionsAppTests.Routes, route => IsServedBy(operation, route.Method, route.Route)));

    [Fact]
    public void Every_operation_has_an_id_of_its_own_and_a_short_summary()
    {
        Assert.Distinct(Operations.Select(operation => operation.Id));
        Assert.All(Operations, operation => Assert.Matches(@"^[A-Z].{5,100}[^.]$", operation.Json.Text("summary")));
    }

    [Fact]
    public void Scopes_come_from_the_functions()
    {
        var report = Contract.Current.Find("POST", "/api/v1/results")!;
        var health = Contract.Current.Find("GET", "/healthz")!;

        Assert.Equal(["admin", "worker", "agent"], report.Json["x-scopes"]!.AsArray().GetValues<string>());
        Assert.Null(report.Json["security"]);
        Assert.Empty(health.Json["security"]!.AsArray());
    }

    [Fact]
    public void Every_reference_resolves_and_every_schema_is_used()
    {
        var references = Parts(Contract.Current.Document).Where(part => part["$ref"] is not null).ToList();
        var used = references.Select(Contract.Current.Resolve).ToHashSet();

        Assert.All(references, part => Assert.True(Contract.Current.Resolve(part) is not null, $"{part}"));
        Complaints.AssertNone(
            Schemas().Where(one => !used.Contains(one.Value!)).Select(one => $"{one.Key} is unused."));
    }

    [Fact]
    public void Schemas_use_only_keywords_that_replies_are_checked_for() => Complaints.AssertNone(
        from schema in Schemas()
        from part in Parts(schema.Value)
        where part.Parent is JsonArray || part.GetPropertyName() is not ("discriminator" or "mapping")
        where part.Parent is JsonArray || part.GetPropertyName() != "properties" || part["type"] is JsonValue
        from keyword in part.Select(entry => entry.Key).Except(SchemaCheck.Keywords)
        select $"{part.GetPath()} has {keyword}. Teach it to {nameof(SchemaCheck)}, or quote a text that has a comma.");

    private static JsonObject Schemas() => Contract.Current.Document["components"]!["schemas"]!.AsObject();

    private static IEnumerable<JsonObject> Parts(JsonNode? node) => node switch
    {
        JsonObject fields => fields.SelectMany(field => Parts(field.Value)).Prepend(fields),
        JsonArray list => list.SelectMany(Parts),
        _ => [],
    };

    /// <summary>A route's catch-all takes any rest of a path, and a value that is optional is left out.</summary>
    private static bool IsServedBy(ApiOperation operation, string method, string route)
    {
        static string[] Steps(string path) => [.. path.Split('/', StringSplitOptions.RemoveEmptyEntries)];
        static string Shape(string step) => step[0] == '{' ? "{}" : step;

        var steps = Array.FindAll(Steps(route), step => step is not [.., '?', '}']);
        var described = Steps(operation.Path);
        var hasCatchAll = steps is [.., ['{', '*', ..]];
        var count = hasCatchAll ? steps.Length - 1 : int.MaxValue;
        return operation.Method == method
            && steps.Take(count).Select(Shape).SequenceEqual(described.Take(count).Select(Shape));
    }
}
