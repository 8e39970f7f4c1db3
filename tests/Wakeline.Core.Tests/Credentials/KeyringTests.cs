using System.Text.Json.Nodes;
using CsCheck;
using Microsoft.Extensions.Configuration;
using Wakeline.Core.Credentials;

namespace Wakeline.Core.Tests.Credentials;

public class KeyringTests
{
    private static readonly string Old = new('o', 32);
    private static readonly string New = new('n', 32);

    [Fact]
    public void Box_opens_only_unchanged_and_in_its_own_place() =>
        Gen.Select(Gen.String[Gen.Char[' ', '\ud7ff'], 0, 50], Gen.Int[0, 9999]).ForAll(sample =>
        {
            var (keys, (secret, bit)) = (Ring(New), sample);
            var box = keys.Seal(new JsonObject { ["a"] = secret }, "here");

            Assert.Equal(secret, (string?)keys.Open(box, "here")!["a"]);
            Assert.NotEqual(box, keys.Seal(new JsonObject { ["a"] = secret }, "here"));
            Assert.Null(keys.Open(box, "there"));
            Assert.Null(keys.Open(box[..(bit % box.Length)], "here"));
            box[bit / 8 % box.Length] ^= (byte)(1 << (bit % 8));
            Assert.Null(keys.Open(box, "here"));
        });

    [Fact]
    public void Previous_key_opens_but_does_not_seal()
    {
        var (box, keys) = (Ring(Old).Seal([], "here"), Ring(New, $"{New}, {Old}"));

        Assert.NotNull(keys.Open(box, "here"));
        Assert.Equal(KeyStanding.Previous, keys.StandingOf(box));
        Assert.Equal(box[..Keyring.IdBytes], Assert.Single(keys.RetiredIds));
        Assert.Equal(KeyStanding.Missing, Ring(Old).StandingOf(keys.Seal([], "here")));
    }

    [Fact]
    public void Short_key_is_refused_by_its_setting_and_is_not_quoted()
    {
        var error = Assert.Throws<SettingException>(() => Ring(New, "hunter2"));

        Assert.StartsWith(Keyring.PreviousSetting, error.Message);
        Assert.DoesNotContain("hunter2", error.Message);
    }

    private static Keyring Ring(string key, string previous = "") => new(new ConfigurationBuilder()
        .AddInMemoryCollection([new(Keyring.Setting, key), new(Keyring.PreviousSetting, previous)])
        .Build());
}
