using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace Wakeline.Core.Outbound;

/// <summary>The key that webhooks are signed with, as Standard Webhooks describes.</summary>
internal sealed class SigningSecret(byte[] key)
{
    private const string Prefix = "whsec_";
    private const int MinBytes = 24;

    /// <summary>The form that receivers' libraries take.</summary>
    public string Text => Prefix + Convert.ToBase64String(key);

    public static SigningSecret Parse(string text)
    {
        var encoded = text.StartsWith(Prefix, StringComparison.Ordinal) ? text[Prefix.Length..] : text;
        return Base64.IsValid(encoded, out var length) && length >= MinBytes
            ? new SigningSecret(Convert.FromBase64String(encoded))
            : throw new FormatException($"it must be {Prefix} followed by at least {MinBytes} bytes in Base64.");
    }

    /// <summary>The value of the webhook-signature header.</summary>
    public string Sign(string messageId, long timestamp, ReadOnlySpan<byte> body)
    {
        using var hmac = IncrementalHash.CreateHMAC(HashAlgorithmName.SHA256, key);
        hmac.AppendData(Encoding.UTF8.GetBytes($"{messageId}.{timestamp}."));
        hmac.AppendData(body);
        return "v1," + Convert.ToBase64String(hmac.GetHashAndReset());
    }
}
