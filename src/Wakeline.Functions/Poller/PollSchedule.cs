using System.Text.Json.Nodes;
using Microsoft.Azure.Functions.Worker.Core.FunctionMetadata;
using Microsoft.Extensions.Configuration;
using Wakeline.Core;
using Wakeline.Core.Timers;

namespace Wakeline.Functions.Poller;

/// <summary>
/// The poller's schedule, from a setting that has a default. A binding of the form %SETTING% has none, and Azure's host
/// would drop the poller if it were unset. So the trigger names the default, and this rewrites it when the host asks
/// the worker for its functions.
/// </summary>
internal sealed class PollSchedule(IConfiguration configuration) : IFunctionMetadataTransformer
{
    public const string Default = "* * * * * *";

    public string Cron { get; } = Settings.Parsed(configuration, "WAKELINE_POLL_SCHEDULE", Check) ?? Default;

    public string Name => nameof(PollSchedule);

    public void Transform(IList<IFunctionMetadata> original)
    {
        var bindings = original.Single(function => function.Name == nameof(PollerFunction.Poll)).RawBindings!;
        for (var index = 0; index < bindings.Count; index++)
        {
            if (JsonNode.Parse(bindings[index]) is JsonObject binding && binding.ContainsKey("schedule"))
            {
                binding["schedule"] = Cron;
                bindings[index] = binding.ToJsonString();
            }
        }
    }

    private static string Check(string cron)
    {
        CronSchedule.Parse(cron, TimeZoneInfo.Utc);
        return cron;
    }
}
