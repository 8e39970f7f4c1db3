using System.Security.Cryptography;
using System.Text;

namespace Wakeline.Core.Keys;

/// <summary>The text of stored keys. It is 192 random bits, so a fast hash protects it as well as a slow one.</summary>
internal static class KeySecret
{
    private const string Mark = "wlk_";
    private const int Digits = 48;

    public static string Make() => Mark + RandomNumberGenerator.GetHexString(Digits, lowercase: true);

    public static bool IsWellFormed(string text) =>
        text.Length == Mark.Length + Digits && text.StartsWith(Mark, StringComparison.Ordinal);

    public static string PrefixOf(string secret) => secret[..(Mark.Length + 6)];

    public static byte[] Hash(string secret) => SHA256.HashData(Encoding.UTF8.GetBytes(secret));
}
