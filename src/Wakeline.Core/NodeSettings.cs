using Microsoft.Extensions.Configuration;
using Wakeline.Core.Outbound;
using Wakeline.Workflows;
using Wakeline.Workflows.Scripting;

namespace Wakeline.Core;

/// <summary>The settings that say what nodes may reach. They are the same with a server and without.</summary>
internal sealed class NodeSettings(IConfiguration source)
{
    private readonly string? _filesFolder = Settings.Parsed(source, "WAKELINE_FILES", Path.GetFullPath);

    private readonly TimeZoneInfo _zone = Settings.Parsed(source, "WAKELINE_TIME_ZONE", ParseZone)
        ?? Settings.Parsed(source, "GENERIC_TIMEZONE", ParseZone)
        ?? TimeZoneInfo.Utc;

    private readonly Dictionary<string, string> _environment = (source["WAKELINE_ALLOW_ENV"] ?? "")
        .Split([',', ' '], StringSplitOptions.RemoveEmptyEntries)
        .Distinct()
        .Where(name => source[name] is not null)
        .ToDictionary(name => name, name => source[name]!);

    private readonly string[]? _traceParentHosts =
        Settings.Parsed(source, TracingHandler.Setting, TracingHandler.ParseHosts);

    public Uri? PublicUrl { get; } = Settings.Parsed(source, "WAKELINE_PUBLIC_URL", ParseUrl)
        ?? Settings.Parsed(source, "WEBSITE_HOSTNAME", ParseAzureHostName);

    public NetworkPolicy Networks { get; } =
        Settings.Parsed(source, NetworkPolicy.Setting, NetworkPolicy.Parse) ?? NetworkPolicy.PublicOnly;

    public ScriptLimits ScriptLimits { get; } = ReadScriptLimits(source);

    public string? PackagesFolder { get; } = ReadPackagesFolder(source);

    public static string? ReadPackagesFolder(IConfiguration source) => Settings.Parsed(source, "WAKELINE_NODES", text =>
    {
        var path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(text));
        try
        {
            _ = File.Exists(path) || Directory.EnumerateFileSystemEntries(path).Any();
            return path;
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            throw new FormatException($"{path} is not a folder that can be read. Make it, or name another.");
        }
    });

    public HttpMessageHandler CreateHandler() => GuardedHandler.Create(Networks, _traceParentHosts);

    /// <summary>A host with its own connection pool, and with nothing yet that only a server has.</summary>
    public WorkflowHost CreateHost(Uri? publicUrl) => WithPublicUrl(
        new WorkflowHost
        {
            Http = new HttpMessageInvoker(CreateHandler()),
            ResolveHost = Networks.ResolveAsync,
            FilesFolder = _filesFolder,
            TimeZone = _zone,
        },
        publicUrl);

    /// <summary>
    /// As in n8n, WEBHOOK_URL ends with a slash only if its setting does, for workflows append to it.
    /// </summary>
    public WorkflowHost WithPublicUrl(WorkflowHost host, Uri? publicUrl) => host with
    {
        Environment = publicUrl is null
            ? _environment
            : new Dictionary<string, string>(_environment) { ["WEBHOOK_URL"] = Spell(publicUrl) },
    };

    private string Spell(Uri url) =>
        source["WAKELINE_PUBLIC_URL"]?.EndsWith('/') == true ? url.AbsoluteUri : url.AbsoluteUri.TrimEnd('/');

    private static ScriptLimits ReadScriptLimits(IConfiguration source)
    {
        int? Read(string name, int min, int max) => (int?)Settings.Number(source, name, min, max);
        TimeSpan? Seconds(string name) => Read(name, 1, 86_400) is { } seconds ? TimeSpan.FromSeconds(seconds) : null;

        var usual = ScriptLimits.Default;
        return new ScriptLimits
        {
            BusyTime = Seconds("WAKELINE_SCRIPT_BUSY_SECONDS") ?? usual.BusyTime,
            TotalTime = Seconds("WAKELINE_SCRIPT_TOTAL_SECONDS") ?? usual.TotalTime,
            MemoryMegabytes = Read("WAKELINE_SCRIPT_MEMORY_MB", 32, 16_384) ?? usual.MemoryMegabytes,
        };
    }

    private static TimeZoneInfo ParseZone(string name) => TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone)
        ? zone
        : throw new FormatException($"\"{name}\" is not an IANA time zone such as Europe/Berlin.");

    private static Uri ParseUrl(string text) =>
        Uri.TryCreate(text.TrimEnd('/') + "/", UriKind.Absolute, out var url) && url.Scheme is "http" or "https"
            ? url
            : throw new FormatException($"\"{text}\" is not an http or https URL.");

    // Azure sets the name of the app's host; Core Tools sets localhost and a port.
    private static Uri ParseAzureHostName(string host) =>
        ParseUrl($"http://{host}") is { IsLoopback: true } local ? local : ParseUrl($"https://{host}");
}
