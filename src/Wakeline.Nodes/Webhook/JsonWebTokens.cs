using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Jose;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Webhook;

/// <summary>Signs and checks tokens with a <c>jwtAuth</c> credential, by its algorithm and no other.</summary>
internal static partial class JsonWebTokens
{
    public const string Credential = "jwtAuth";

    public static CredentialUse Use { get; } = new(Credential)
    {
        Fields =
        [
            Options("keyType", "passphrase", ["passphrase", "pemKey"]).Described("Not read: the algorithm decides."),
            Text("algorithm", "HS256"),
            Text("secret").Secret().Described("For HS256, HS384 and HS512."),
            Text("privateKey").Secret().Described("In PEM, to sign with the other algorithms."),
            Text("publicKey").Described("In PEM, to check tokens of the other algorithms."),
        ],
        Test = (context, credential) =>
        {
            Test(credential, context.Host.Time.GetUtcNow());
            return Task.CompletedTask;
        },
    };

    /// <summary>The claims of a token that is rightly signed and valid now, or else null.</summary>
    /// <exception cref="NodeException">The credential cannot be used.</exception>
    public static JsonObject? Verify(string token, JsonObject credential, DateTimeOffset now)
    {
        var algorithm = AlgorithmOf(credential);
        var key = KeyOf(credential, algorithm, "publicKey");
        using var held = key as IDisposable;
        try
        {
            var seconds = now.ToUnixTimeSeconds();
            return token.Count('.') == 2
                && Js.Parse(JWT.VerifyBytes(token, key, algorithm)) is JsonObject claims
                && (!claims.ContainsKey("exp") || Js.AsNumber(claims["exp"]) > seconds)
                && (!claims.ContainsKey("nbf") || Js.AsNumber(claims["nbf"]) <= seconds)
                    ? claims
                    : null;
        }
        catch (Exception error) when (IsAboutToken(error))
        {
            return null;
        }
    }

    /// <summary>Signs the claims, after adding <c>iat</c> to them if they lack it.</summary>
    /// <exception cref="NodeException">The credential cannot be used.</exception>
    public static string Sign(JsonObject claims, JsonObject credential, DateTimeOffset now)
    {
        var algorithm = AlgorithmOf(credential);
        var key = KeyOf(credential, algorithm, "privateKey");
        using var held = key as IDisposable;
        claims["iat"] ??= now.ToUnixTimeSeconds();
        try
        {
            return JWT.Encode(Js.Stringify(claims), key, algorithm, new Dictionary<string, object> { ["typ"] = "JWT" });
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException)
        {
            throw new NodeException(
                $"The JWT credential's privateKey cannot sign with {algorithm}. Replace it.", error);
        }
    }

    /// <summary>There is no service to ask. Each key must be usable, and if there are two, they must match.</summary>
    private static void Test(JsonObject credential, DateTimeOffset now)
    {
        bool Has(string field) => Js.AsString(credential[field]) is { Length: > 0 };
        if (Has("publicKey") && !Has("privateKey"))
        {
            (KeyOf(credential, AlgorithmOf(credential), "publicKey") as IDisposable)?.Dispose();
            return;
        }

        var token = Sign([], credential, now);
        if (Has("publicKey") && Verify(token, credential, now) is null)
        {
            throw new NodeException("The JWT credential's publicKey does not belong to its privateKey.");
        }
    }

    /// <summary>The library reads a header without checking its shape, so a malformed one fails in many ways.</summary>
    private static bool IsAboutToken(Exception error) =>
        error is JoseException or JsonException or FormatException or ArgumentException or CryptographicException
            or InvalidCastException or KeyNotFoundException or InvalidOperationException or NullReferenceException;

    private static JwsAlgorithm AlgorithmOf(JsonObject credential)
    {
        var name = Js.AsString(credential["algorithm"]) ?? "HS256";
        return Signing().IsMatch(name)
            ? Enum.Parse<JwsAlgorithm>(name)
            : throw new NodeException($"The JWT credential's algorithm is \"{name}\". Use one that signs, like HS256.");
    }

    private static object KeyOf(JsonObject credential, JwsAlgorithm algorithm, string pemField)
    {
        var family = algorithm.ToString()[0];
        var field = family == 'H' ? "secret" : pemField;
        if (Js.AsString(credential[field]) is not { Length: > 0 } text)
        {
            throw new NodeException($"The JWT credential has no {field}, which {algorithm} needs. Give it one.");
        }

        if (family == 'H')
        {
            return Encoding.UTF8.GetBytes(text);
        }

        AsymmetricAlgorithm key = family == 'E' ? ECDsa.Create() : RSA.Create();
        try
        {
            key.ImportFromPem(text.Replace("\\n", "\n"));
            return key;
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException)
        {
            key.Dispose();
            throw new NodeException($"The JWT credential's {field} is no PEM key for {algorithm}. Replace it.", error);
        }
    }

    [GeneratedRegex(@"^[HREP]S(256|384|512)\z")]
    private static partial Regex Signing();
}
