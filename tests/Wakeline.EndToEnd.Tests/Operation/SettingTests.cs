using System.Text.RegularExpressions;
using Microsoft.Extensions.Configuration;
using Wakeline.Cli;
using Wakeline.Cli.Hosting;
using Wakeline.Core;
using Wakeline.Core.Keys;
using Wakeline.Core.Outbound;
using Wakeline.EndToEnd.Tests.Hosting;
using Wakeline.Functions.Startup;
using Wakeline.Functions.Telemetry;

namespace Wakeline.EndToEnd.Tests.Operation;

public class SettingTests
{
    private const string Endpoint = "OTEL_EXPORTER_OTLP_ENDPOINT=http://127.0.0.1:1/otlp/";

    // Any text is a key, a list of names or a folder that may yet be made. The rest are not the server's.
    private static readonly string[] TakingAnyText =
        ["API_KEY", "ALLOW_ENV", "FILES", "URL", "CACHE", "HOME", "COMMAND_ID", "CHANNEL", "EVENT_TYPE", "ATTEMPT"];

    public static TheoryData<string> Checked =>
    [
        .. SettingNames.Known.Except(TakingAnyText.Select(name => $"WAKELINE_{name}")),
        "AzureWebJobsStorage", "Logging__LogLevel__Default", "APPLICATIONINSIGHTS_CONNECTION_STRING",
        "AzureFunctionsJobHost__extensions__durableTask__hubName",
        "AzureFunctionsJobHost__extensions__durableTask__storageProvider__partitionCount",
        "OTEL_EXPORTER_OTLP_ENDPOINT", "OTEL_EXPORTER_OTLP_LOGS_ENDPOINT", "OTEL_EXPORTER_OTLP_PROTOCOL",
        "OTEL_EXPORTER_OTLP_HEADERS", "OTEL_EXPORTER_OTLP_TRACES_TIMEOUT", "OTEL_METRICS_EXPORTER", "OTEL_SDK_DISABLED",
        "OTEL_TRACES_SAMPLER", "OTEL_TRACES_SAMPLER_ARG", "OTEL_METRIC_EXPORT_INTERVAL", "OTEL_RESOURCE_ATTRIBUTES",
    ];

    [Theory]
    [MemberData(nameof(Checked))]
    public void A_wrong_setting_stops_the_start_with_its_name(string name)
    {
        string[] right = ["WAKELINE_POSTGRES=Host=127.0.0.1", "AzureWebJobsStorage=UseDevelopmentStorage=true"];
        var settings = Given([.. right, Endpoint, $"{name.Replace("__", ":")}=?!"]);

        var refusal = Assert.Throws<SettingException>(() => LocalServer.Build(port: 1, settings, _ => { }));

        Assert.StartsWith($"{name} is wrong: ", refusal.Message);
    }

    [Fact]
    public async Task Azures_worker_exits_with_the_name_of_a_wrong_setting()
    {
        var start = Programs.Piped(["dotnet", "Wakeline.Functions.dll"], AzureWorkerTests.AppFolder);
        start.Environment["WAKELINE_POSTGRES"] = "Host=127.0.0.1";
        start.Environment["OTEL_EXPORTER_OTLP_ENDPOINT"] = "collector:4317";

        var failure = await Assert.ThrowsAsync<CliException>(() => Programs.RunAsync(start));

        Assert.StartsWith("Error: OTEL_EXPORTER_OTLP_ENDPOINT is wrong", failure.Message.Split('\n')[1]);
    }

    [Fact]
    public void Each_signal_goes_where_the_standard_settings_say()
    {
        var settings = new TelemetrySettings(Given(
            Endpoint,
            "OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf",
            "OTEL_EXPORTER_OTLP_METRICS_ENDPOINT=http://127.0.0.1:2/own",
            "OTEL_LOGS_EXPORTER=none"));

        Assert.Equal(
            ["http://127.0.0.1:1/otlp/v1/traces", "http://127.0.0.1:2/own"],
            settings.Destinations.Select(destination => destination.Endpoint.AbsoluteUri));
        Assert.False(new TelemetrySettings(Given(Endpoint, "OTEL_SDK_DISABLED=true")).Exports);
        Assert.False(new TelemetrySettings(Given("OTEL_TRACES_SAMPLER=of-another-program")).Exports);
    }

    [Theory]
    [InlineData("all", true)]
    [InlineData("none", false)]
    [InlineData("other.test, *.example.test", true)]
    [InlineData("example.test", false)]
    public void Only_the_named_hosts_are_told_of_a_trace(string hosts, bool isTold) =>
        Assert.Equal(isTold, TracingHandler.ParseHosts(hosts)?.Covers(new Uri("https://api.example.test/")) ?? true);

    [Theory]
    [InlineData("WAKELINE_POSTGRESS", "WAKELINE_POSTGRES")]
    [InlineData("WAKELINE_TIMEZONE", "WAKELINE_TIME_ZONE")]
    [InlineData("WAKELINE_RETENTION", "WAKELINE_RETENTION_DAYS")]
    [InlineData("WAKELINE_APIKEY", "WAKELINE_API_KEY")]
    [InlineData("WAKELINE_POLLER", null)]
    [InlineData("WAKELINE_FOR_WORKFLOWS", null)]
    [InlineData("WAKELINE_PORT_7071_TCP_ADDR", null)]
    public void An_unknown_name_is_matched_with_the_nearest(string name, string? nearest) => Assert.Equal(
        nearest,
        SettingNames.FindUnknown(Given($"{name}=1", "WAKELINE_ALLOW_ENV=WAKELINE_FOR_WORKFLOWS"))
            .SingleOrDefault().Nearest);

    [Fact]
    public void Every_setting_in_the_manual_is_known() => Assert.Empty(Regex
        .Matches(File.ReadAllText(Services.InRepository("docs", "settings.md")), "WAKELINE_[A-Z_]+")
        .Select(match => match.Value)
        .Except(SettingNames.Known));

    internal static IConfiguration Given(params string[] settings) =>
        new ConfigurationBuilder().AddCommandLine(settings).Build();
}
