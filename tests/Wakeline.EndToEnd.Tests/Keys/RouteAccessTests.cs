using System.Text.RegularExpressions;
using Microsoft.Azure.Functions.Worker;
using Wakeline.Functions;

namespace Wakeline.EndToEnd.Tests.Keys;

/// <summary>Who may call each route, written down apart from the code. A new route fails until it is here.</summary>
public partial class RouteAccessTests(Services services) : OnSharedServer(services)
{
    private const string Keyless = "none";

    // By the scopes besides admin that may call them.
    private static readonly Dictionary<string, string> Functions = new()
    {
        [Keyless] = """
            Health Live Ready CallBack FinishAuthorization CallWebhook CallForm ResumeByWebhook ResumeByForm
            ServeConsole LeadToConsole GetOpenApi
            """,
        ["readOnly worker agent"] = """
            WhoAmI ServeMcp GetCommand GetCredentialSchema ListNodes GetNode ListCredentialTypes GetCredentialType
            """,
        ["readOnly worker"] = "GetChannel",
        ["readOnly agent"] = """
            ListCommands ListFanOuts GetFanOut ListFanOutResults ListFanOutChildren GetFanOutMap ListTimers GetTimer
            ListWorkflows ListWorkflowSummaries InspectWorkflow GetWorkflow ListExecutions GetExecution
            GetExecutionOutline
            """,
        ["worker agent"] = "ClaimCommands Heartbeat Heartbeats ReportResult ReportResults",
        ["readOnly"] = """
            ListChannels ListCommandExecutions ListTags GetTag GetWorkflowTags ListWorkflowVersions GetWorkflowVersion
            GetOverview
            """,
        ["agent"] = """
            SendCommand SendBatch CancelCommand RetryCommand StartFanOut CancelFanOut RetryFanOut
            SetTimer CancelTimer FireTimer PauseTimer ResumeTimer PatchWorkflow RunWorkflow StopExecution
            GetExecutionStep
            """,
        [""] = """
            CreateKey ListKeys GetKey RevokeKey GetSigningSecret PutChannel DeleteChannel
            CreateWorkflow UpdateWorkflow DeleteWorkflow ActivateWorkflow DeactivateWorkflow Deploy FindObstacles
            DeleteExecution RetryExecution CreateTag RenameTag DeleteTag SetWorkflowTags
            CreateVariable ListVariables UpdateVariable DeleteVariable
            CreateCredential ListCredentials GetCredential UpdateCredential DeleteCredential TestCredential
            AuthorizeCredential GetCredentialSetup LoadNodeOptions PreviewExpressions ListNodePackages
            """,
    };

    private static readonly Dictionary<string, string> ScopesByFunction = (
        from entry in Functions
        from name in entry.Value.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
        select (name, entry.Key)).ToDictionary();

    private static IEnumerable<(string Name, string Method, string Route)> Routes =>
        from function in FunctionCatalog.ByName.Values
        let trigger = function.Trigger as HttpTriggerAttribute
        from method in trigger?.Methods ?? []
        select (function.Name, method.ToUpperInvariant(), trigger!.Route!);

    [Fact]
    public void Every_route_is_classified() =>
        Assert.Equal(Routes.Select(route => route.Name).Distinct().Order(), ScopesByFunction.Keys.Order());

    [Theory]
    [InlineData("admin")]
    [InlineData("readOnly")]
    [InlineData("worker")]
    [InlineData("agent")]
    [InlineData(Keyless)]
    public async Task Every_route_admits_exactly_its_scopes(string scope)
    {
        string[] granted = [Channel];
        object? grants = scope switch
        {
            "worker" => new { channels = granted },
            "agent" => new { channels = granted, workflows = granted, editableWorkflows = granted },
            _ => null,
        };
        var api = scope == Keyless ? new Api(Server.Url, "") : (await Server.MakeKeyAsync(scope, grants)).Api;
        foreach (var (name, method, route) in Routes)
        {
            var path = "/" + RouteValue().Replace(route, Channel);
            var answer = await api.SendAsync(method, path, method is "GET" or "HEAD" ? null : "{}");
            var scopes = ScopesByFunction[name].Split(' ');
            var expected = scopes is [Keyless] || scope == "admin" || scopes.Contains(scope) ? "admitted"
                : scope == Keyless ? "401"
                : "403";
            var outcome = answer.Status is 401 or 403 or >= 500 ? $"{answer.Status}" : "admitted";
            Assert.Equal($"{method} {route}: {expected}", $"{method} {route}: {outcome}");
        }
    }

    [Fact]
    public async Task A_refusal_names_the_scopes_that_would_do()
    {
        var reader = await Server.MakeKeyAsync("read-only");
        (await reader.Api.PostAsync("timers")).IsForbidden("scope readOnly, and this route needs admin or agent.");
    }

    [GeneratedRegex(@"\{.*?\}")]
    private static partial Regex RouteValue();
}
