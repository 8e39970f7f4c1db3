using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Configuration;
using Wakeline.Workflows;

namespace Wakeline.Core.Credentials;

/// <summary>Which of this instance's keys sealed something.</summary>
internal enum KeyStanding
{
    Current,
    Previous,
    Missing,
}

/// <summary>Seals JSON with AES-256-GCM under the current key, and opens what any of the keys sealed.</summary>
internal sealed class Keyring(IConfiguration source)
{
    public const string Setting = "WAKELINE_ENCRYPTION_KEY";
    public const string PreviousSetting = "WAKELINE_PREVIOUS_ENCRYPTION_KEYS";
    public const int IdBytes = 8;

    private const int MinKeyLength = 32;
    private const int TagStart = IdBytes + 12;
    private const int TextStart = TagStart + 16;

    private readonly Key? _current = Settings.Parsed(source, Setting, Key.Parse);

    private readonly Key[] _previous = Settings.Parsed(
        source,
        PreviousSetting,
        keys => Array.ConvertAll(keys.Split([',', ' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries), Key.Parse))
        ?? [];

    /// <summary>The ids of the keys whose work should be sealed again. None, if there is no key to do that.</summary>
    public byte[][] RetiredIds => _current is null
        ? []
        : [.. _previous.Select(key => key.Id).Where(id => !_current.Made(id))];

    public bool CanSeal => _current is not null;

    public KeyStanding StandingOf(byte[] box) => Find(box) switch
    {
        null => KeyStanding.Missing,
        var key => key == _current ? KeyStanding.Current : KeyStanding.Previous,
    };

    public void RefuseWithoutKey()
    {
        if (_current is null)
        {
            var message = $"This server has no key to encrypt credentials with. Set {Setting} to at least "
                + $"{MinKeyLength} random characters, such as the output of \"openssl rand -base64 32\".";
            throw new RefusalException(Refusal.NotAllowed, "no_encryption_key", message);
        }
    }

    /// <summary>The box opens only with the same <paramref name="place"/>, so it is of no use in another row.</summary>
    public byte[] Seal(JsonObject content, string place)
    {
        RefuseWithoutKey();
        var plain = Encoding.UTF8.GetBytes(content.ToJsonString());
        var box = new byte[TextStart + plain.Length];
        _current!.Id.CopyTo(box, 0);
        var nonce = box.AsSpan(IdBytes..TagStart);
        RandomNumberGenerator.Fill(nonce);
        using var cipher = new AesGcm(_current.Secret, TextStart - TagStart);
        cipher.Encrypt(
            nonce, plain, box.AsSpan(TextStart), box.AsSpan(TagStart..TextStart), Encoding.UTF8.GetBytes(place));
        return box;
    }

    /// <summary>Null if the key is missing, or the box was changed or comes from another place.</summary>
    public JsonObject? Open(byte[] box, string place)
    {
        if (box.Length < TextStart || Find(box) is not { } key)
        {
            return null;
        }

        try
        {
            var plain = new byte[box.Length - TextStart];
            using var cipher = new AesGcm(key.Secret, TextStart - TagStart);
            cipher.Decrypt(
                box.AsSpan(IdBytes..TagStart),
                box.AsSpan(TextStart),
                box.AsSpan(TagStart..TextStart),
                plain,
                Encoding.UTF8.GetBytes(place));
            return JsonNode.Parse(plain, documentOptions: new() { MaxDepth = Js.MaxDepth })!.AsObject();
        }
        catch (AuthenticationTagMismatchException)
        {
            return null;
        }
    }

    private Key? Find(byte[] box) => _previous.Prepend(_current).FirstOrDefault(key => key?.Made(box) is true);

    private sealed class Key(byte[] material)
    {
        public byte[] Id { get; } = Derive(material, IdBytes, "wakeline key id");

        public byte[] Secret { get; } = Derive(material, 32, "wakeline credentials");

        public static Key Parse(string text) => text.Length >= MinKeyLength && !text.AsSpan().ContainsAny(", \r\n")
            ? new Key(Encoding.UTF8.GetBytes(text))
            : throw new FormatException(
                $"a key has at least {MinKeyLength} characters, and no comma or space. Make one with "
                + "\"openssl rand -base64 32\".");

        public bool Made(byte[] box) => box.AsSpan().StartsWith(Id);

        private static byte[] Derive(byte[] material, int length, string purpose) =>
            HKDF.DeriveKey(HashAlgorithmName.SHA256, material, length, info: Encoding.UTF8.GetBytes(purpose));
    }
}
