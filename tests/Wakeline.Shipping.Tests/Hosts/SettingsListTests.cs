using Wakeline.Core;

namespace Wakeline.Shipping.Tests.Hosts;

/// <summary>Holds the files that list settings to the ones that the app reads.</summary>
public class SettingsListTests
{
    private static readonly Dictionary<string, string?> Sample =
        JsonNode.Parse(Repository.Read("local.settings.sample.json"))!["Values"]!.AsObject()
            .ToDictionary(setting => setting.Key, setting => (string?)setting.Value);

    [Fact]
    public void The_sample_has_every_setting_and_none_that_nothing_reads() =>
        Assert.Equal(AppSettings.Own, Sample.Keys.Where(AppSettings.IsOwn).Order(StringComparer.Ordinal));

    [Fact]
    public void The_app_takes_the_sample_as_it_is() => Assert.Contains("WAKELINE_POLLER", AppSettings.Start(Sample));

    [Fact]
    public void The_manual_has_every_setting()
    {
        var manual = Repository.Read("docs/settings.md");
        Assert.All(AppSettings.Own, name => Assert.Contains($"`{name}`", manual));
    }

    [Theory]
    [InlineData("WAKELINE_API_KEY")]
    [InlineData("WAKELINE_ENCRYPTION_KEY")]
    [InlineData("WAKELINE_PREVIOUS_ENCRYPTION_KEYS")]
    [InlineData("WAKELINE_POSTGRES")]
    public void A_Key_Vault_reference_that_Azure_has_not_resolved_is_not_taken_for_the_secret(string name)
    {
        var settings = new Dictionary<string, string?>(Sample)
        {
            [name] = "@Microsoft.KeyVault(VaultName=kv-example;SecretName=key)",
        };
        var refusal = Assert.Throws<SettingException>(() => AppSettings.Start(settings));
        Assert.StartsWith($"{name} is wrong: Azure has not resolved", refusal.Message);
    }
}
