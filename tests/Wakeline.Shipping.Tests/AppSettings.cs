using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Wakeline.Functions;

namespace Wakeline.Shipping.Tests;

/// <summary>Settings for the app, which note the names that it asks for.</summary>
internal sealed class AppSettings : ConfigurationProvider, IConfigurationSource
{
    private readonly SortedSet<string> _asked = new(StringComparer.Ordinal);

    /// <summary>Every setting that the app reads when it starts.</summary>
    public static IReadOnlySet<string> Known { get; } = Start([new("WAKELINE_POSTGRES", "Host=localhost")]);

    /// <summary>Those of them that are Wakeline's own, and not Azure's, n8n's or OpenTelemetry's.</summary>
    public static IEnumerable<string> Own => Known.Where(IsOwn);

    public static bool IsOwn(string name) => name.StartsWith("WAKELINE_", StringComparison.Ordinal);

    /// <summary>Registers the app's services, which checks the settings, and gives the names that were read.</summary>
    public static IReadOnlySet<string> Start(IEnumerable<KeyValuePair<string, string?>> values)
    {
        var settings = new AppSettings { Data = new Dictionary<string, string?>(values) };
        new ServiceCollection().AddWakeline(new ConfigurationBuilder().Add(settings).Build());
        return settings._asked;
    }

    public override bool TryGet(string key, out string? value)
    {
        _asked.Add(key);
        return base.TryGet(key, out value);
    }

    public IConfigurationProvider Build(IConfigurationBuilder builder) => this;
}
