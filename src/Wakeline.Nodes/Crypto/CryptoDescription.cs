using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Crypto;

internal static class CryptoDescription
{
    public const string CredentialType = "crypto";

    private static readonly Choice[] Hashes =
        ["MD5", "SHA1", "SHA256", "SHA3-256", "SHA3-384", "SHA3-512", "SHA384", "SHA512"];

    public static NodeDescription Current { get; } = new("n8n-nodes-base.crypto", "Crypto")
    {
        IsUsableAsTool = true,
        Summary = "Hashes, authenticates or signs text and files, and makes random text.",
        Versions = [1, 2],
        Credentials =
        [
            new CredentialUse(CredentialType)
            {
                Conditions = [new(DisplayCondition.Version, ConditionTest.AtLeast, 2)],
                Fields = [Text("hmacSecret").Secret(), Text("signPrivateKey").Secret()],
            }.When("action", "hmac", "sign"),
        ],
        Parameters =
        [
            Options("action", "hash", ["generate", "hash", "hmac", "sign"]).Before(2),
            Options("action", "hash", ["decrypt", "encrypt", "generate", "hash", "hmac", "sign"]).Since(2)
                .NotImplemented("Call a service that holds the key instead.", "encrypt", "decrypt"),
            Boolean("binaryData").When("action", "hash", "hmac").Titled("Take a File"),
            Text("binaryPropertyName", "data").Required().When("action", "hash", "hmac").When("binaryData", true),
            Options("type", "MD5", Hashes).When("action", "hash", "hmac").Before(2),
            Options("type", "SHA256", Hashes).When("action", "hash", "hmac").Since(2),
            Text("value").Required().When("action", "hash", "hmac").When("binaryData", false),
            Text("value").Required().When("action", "sign", "encrypt", "decrypt"),
            Text("dataPropertyName", "data").Required().Titled("Output Field"),
            Text("secret").Required().Secret().When("action", "hmac").Before(2),
            Options("encoding", "hex", ["base64", "hex"]).When("action", "hash", "hmac", "sign"),
            Text("algorithm").Required().When("action", "sign")
                .Described("The hash, by any of OpenSSL's names for it, such as RSA-SHA256 or sha512.")
                .NotImplemented("Choose a single hash, such as sha256.", "md5-sha1"),
            Text("privateKey").Required().Secret().When("action", "sign").Before(2),
            Options("encodingType", "uuid", ["ascii", "base64", "hex", "uuid"]).When("action", "generate"),
            Number("stringLength", 32).When("action", "generate").Unless("encodingType", "uuid"),
            Options("mode", "symmetric", ["symmetric", "asymmetric"]).When("action", "encrypt", "decrypt"),
            Options("cipher", "aes-256-gcm", ["aes-256-gcm", "aes-192-gcm", "aes-128-gcm", "chacha20-poly1305"])
                .When("action", "encrypt", "decrypt")
                .When("mode", "symmetric"),
        ],
        Differences =
        [
            "Random ASCII text has only printable characters; n8n's has control characters too.",
            "In version 2 too, a failed item's `error` is text; in n8n it is an object there.",
        ],
    };
}
