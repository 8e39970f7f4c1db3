using Microsoft.Extensions.Configuration;
using Wakeline.Cli.Hosting;
using Wakeline.Core;
using Wakeline.Core.Credentials;
using Wakeline.Functions.Poller;
using Wakeline.Functions.Startup;
using Wakeline.Functions.Telemetry;
using Wakeline.Nodes;
using Wakeline.Workflows.Packages;

namespace Wakeline.Cli.Doctor;

/// <summary>Reads the settings as a server would. A server stops at the first that is wrong; this finds all.</summary>
internal sealed class SettingChecks
{
    private const string Check = "settings";
    private const int ShortestGoodKey = 16;

    private readonly HashSet<string> _wrong = [];
    private readonly Dictionary<string, string?> _values;

    public SettingChecks(Patient patient)
    {
        _values = patient.Settings.AsEnumerable().ToDictionary(StringComparer.OrdinalIgnoreCase);
        Settings = Read(source => new Settings(source))!;
        Read(source => new PollSchedule(source));
        var telemetry = Read(source => new TelemetrySettings(source))!;
        Read(TaskHubOptions.ReadDurable);
        TaskHub = Source[TaskHubOptions.StorageSetting] is null ? null : Read(TaskHubOptions.Read);
        Findings.AddRange([.. FindUnknown(), .. FindMissingKeys(patient), .. FindUnusableFolders()]);
        if (Findings.Count == 0)
        {
            Findings.Add(Finding.Ok(Check, "All are well formed."));
        }

        Findings.Add(Describe(telemetry));
    }

    public List<Finding> Findings { get; } = [];

    /// <summary>With the default in place of each that is wrong.</summary>
    public Settings Settings { get; }

    public TaskHubOptions? TaskHub { get; }

    private IConfiguration Source => new ConfigurationBuilder().AddInMemoryCollection(_values).Build();

    public bool IsWrong(string name) => _wrong.Contains(name);

    private static Finding Describe(TelemetrySettings telemetry)
    {
        if (telemetry.Destinations.FirstOrDefault(one => one.Endpoint.Port == (one.IsGrpc ? 4318 : 4317)) is { } odd)
        {
            var protocol = odd.IsGrpc ? "grpc" : "http/protobuf";
            return Finding.Warning(
                "telemetry",
                $"The protocol is {protocol}, and collectors seldom take that on port {odd.Endpoint.Port}.",
                "Use port 4317 with grpc, or port 4318 with OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf.");
        }

        var places = telemetry.Destinations.Select(destination => destination.Endpoint.Authority).Distinct()
            .Concat(telemetry.AzureMonitor is null ? [] : ["Application Insights"]);
        return telemetry.Exports
            ? Finding.Ok("telemetry", $"It goes to {string.Join(" and ", places)}. Nothing was sent to try that.")
            : Finding.Skipped("telemetry", "Nothing is exported, since no endpoint is set.");
    }

    private T? Read<T>(Func<IConfiguration, T> read)
        where T : class
    {
        while (true)
        {
            try
            {
                return read(Source);
            }
            catch (SettingException problem) when (_wrong.Add(problem.Name))
            {
                Findings.Add(Finding.Failed(Check, problem.Message, $"Correct {problem.Name}, or no server starts."));
                Forget(problem.Name.Replace("__", ":"));
            }
            catch (SettingException)
            {
                // It has no default.
                return null;
            }
        }
    }

    private void Forget(string name)
    {
        _values.Remove(name);
        _values.TryAdd(Patient.PostgresSetting, "Host=none");
    }

    private IEnumerable<Finding> FindUnknown() => SettingNames.FindUnknown(Source).Select(unknown => Finding.Warning(
        Check, $"{unknown.Name} is not a setting, and has no effect.", $"Remove it, or write {unknown.Nearest}."));

    private IEnumerable<Finding> FindMissingKeys(Patient patient)
    {
        const string MakeOne = "Set it to the output of \"openssl rand -base64 32\".";
        if (Settings.ApiKey is { Length: < ShortestGoodKey })
        {
            yield return Finding.Warning(Check, "WAKELINE_API_KEY is short enough to be guessed.", MakeOne);
        }

        // "up" makes both.
        if (patient.Folder is null && Settings.ApiKey is null)
        {
            yield return Finding.Warning(Check, "WAKELINE_API_KEY is not set, so only stored keys are taken.", MakeOne);
        }

        if (patient.Folder is null && patient.Settings[Keyring.Setting] is null)
        {
            yield return Finding.Warning(Check, $"{Keyring.Setting} is not set. Credentials need it.", MakeOne);
        }
    }

    private IEnumerable<Finding> FindUnusableFolders()
    {
        if (Source["WAKELINE_FILES"]?.Trim() is { Length: > 0 } files && !Directory.Exists(files))
        {
            yield return Finding.Warning(Check, $"WAKELINE_FILES is {files}, which is not a folder.", "Make it.");
        }

        if (Settings.Nodes.PackagesFolder is { } packages)
        {
            foreach (var skipped in NodeLibrary.Load(BuiltInNodes.Catalog, packages).Skipped)
            {
                yield return Finding.Warning(Check, skipped.Complaint, "Mend it, or take it out of WAKELINE_NODES.");
            }
        }
    }
}
