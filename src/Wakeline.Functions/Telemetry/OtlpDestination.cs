using Microsoft.Extensions.Configuration;
using Wakeline.Core;

namespace Wakeline.Functions.Telemetry;

/// <summary>Where one signal goes. No complaint repeats an address or a header, which may hold a key.</summary>
internal sealed record OtlpDestination(Uri Endpoint, bool IsGrpc, string? Headers, int? TimeoutMilliseconds)
{
    private const string Prefix = "OTEL_EXPORTER_OTLP_";

    public IEnumerable<string> Secrets => (Headers ?? "")
        .Split(',', StringSplitOptions.RemoveEmptyEntries)
        .Select(header => Uri.UnescapeDataString(header.Split('=', 2)[^1].Trim()));

    /// <summary>Null if the signal, which is TRACES, METRICS or LOGS, has no endpoint or is switched off.</summary>
    public static OtlpDestination? Read(IConfiguration source, string signal)
    {
        string Chosen(string option) =>
            string.IsNullOrWhiteSpace(source[$"{Prefix}{signal}_{option}"]) ? Prefix + option : Own(option);
        string Own(string option) => $"{Prefix}{signal}_{option}";

        if (Settings.Parsed(source, Chosen("ENDPOINT"), ParseUrl) is not { } url
            || Settings.OneOf(source, $"OTEL_{signal}_EXPORTER", "otlp", "none") == "none")
        {
            return null;
        }

        var isGrpc = Settings.OneOf(source, Chosen("PROTOCOL"), "grpc", "http/protobuf") != "http/protobuf";
        var isWhole = isGrpc || Chosen("ENDPOINT") == Own("ENDPOINT");
        var path = $"{url.AbsolutePath.TrimEnd('/')}/v1/{signal.ToLowerInvariant()}";
        return new OtlpDestination(
            isWhole ? url : new UriBuilder(url) { Path = path }.Uri,
            isGrpc,
            Settings.Parsed(source, Chosen("HEADERS"), CheckPairs),
            Settings.WholeNumber(source, Chosen("TIMEOUT"), min: 1));
    }

    public static string CheckPairs(string text) =>
        text.Split(',', StringSplitOptions.RemoveEmptyEntries) is var pairs
        && pairs.All(pair => pair.TrimStart().IndexOf('=') > 0)
            ? string.Join(',', pairs)
            : throw new FormatException("it is not a list such as name=value,other=value.");

    private static Uri ParseUrl(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https"
            ? url
            : throw new FormatException("it is not an http or https URL, such as http://localhost:4317.");
}
