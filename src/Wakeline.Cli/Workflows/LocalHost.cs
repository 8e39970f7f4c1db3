using Wakeline.Workflows;

namespace Wakeline.Cli.Workflows;

/// <summary>What a workflow can reach when it runs with no server.</summary>
internal static class LocalHost
{
    public static WorkflowHost Create() => new()
    {
        Http = new HttpMessageInvoker(new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false }),
        FilesFolder = Setting("WAKELINE_FILES") is { } folder ? Path.GetFullPath(folder) : null,
        Environment = ReadAllowedEnvironment(),
        Log = (node, line) => Console.Error.WriteLine($"[{node}] {line}"),
    };

    private static Dictionary<string, string> ReadAllowedEnvironment()
    {
        var allowed = new Dictionary<string, string>();
        var names = Setting("WAKELINE_ALLOW_ENV") ?? "";
        foreach (var name in names.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries))
        {
            if (Environment.GetEnvironmentVariable(name) is { } value)
            {
                allowed[name] = value;
            }
        }

        // Workflows append paths straight to it, as n8n's ends with a slash.
        allowed["WEBHOOK_URL"] = (Setting("WAKELINE_PUBLIC_URL") ?? "http://127.0.0.1:7071").TrimEnd('/') + "/";
        return allowed;
    }

    private static string? Setting(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
