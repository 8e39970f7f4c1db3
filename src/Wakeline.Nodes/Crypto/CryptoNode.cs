using System.Security.Cryptography;
using System.Text;
using Org.BouncyCastle.Security;

namespace Wakeline.Nodes.Crypto;

internal sealed class CryptoNode : ItemNode
{
    private const int MaxRandomLength = 1_000_000;
    private const string AlphaNumeric = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

    private static readonly char[] Printable = [.. Enumerable.Range('!', '~' - '!' + 1).Select(code => (char)code)];

    public override NodeDescription Description => CryptoDescription.Current;

    protected override async ValueTask ExecuteAsync(ItemContext item)
    {
        var parameters = item.Parameters;
        var result = parameters.Text("action") switch
        {
            "generate" => Generate(parameters),
            "hash" => Encode(DigestUtilities.DoFinal(Hashes.Find(parameters.Text("type")), ReadData(item)), parameters),
            "hmac" => Encode(await AuthenticateAsync(item), parameters),
            "sign" => Encode(await SignAsync(item), parameters),
            var action => throw new NodeException($"The action \"{action}\" is not known. Choose another."),
        };

        // Having read a file, n8n drops all of the item's files.
        var files = parameters.Boolean("binaryData") ? null : item.Input.Binary;
        var json = item.Input.CloneJson();
        json[parameters.Text("dataPropertyName")] = result;
        item.Emit(item.Input with { Json = json, Binary = files });
    }

    private static async ValueTask<byte[]> AuthenticateAsync(ItemContext item)
    {
        var secret = await ReadSecretAsync(item, "secret", "hmacSecret");
        return Hashes.Hmac(item.Parameters.Text("type"), secret, ReadData(item));
    }

    private static async ValueTask<byte[]> SignAsync(ItemContext item)
    {
        var key = await ReadSecretAsync(item, "privateKey", "signPrivateKey");
        return Signatures.Sign(item.Parameters.Text("algorithm"), key, ReadData(item));
    }

    private static byte[] ReadData(ItemContext item) => item.Parameters.Boolean("binaryData")
        ? item.Input.GetFile(item.Parameters.Text("binaryPropertyName")).Content.ToArray()
        : Encoding.UTF8.GetBytes(RequireText(item.Parameters, "value"));

    /// <summary>Version 1 keeps secrets in its parameters, and version 2 in a credential.</summary>
    private static async ValueTask<string> ReadSecretAsync(ItemContext item, string parameter, string field)
    {
        if (item.Node.Version < 2)
        {
            return RequireText(item.Parameters, parameter);
        }

        var credential = await item.Node.GetCredentialAsync(CryptoDescription.CredentialType);
        return Js.AsString(credential[field]) is [_, ..] secret
            ? secret
            : throw new NodeException($"The credential has no \"{field}\", which this action needs. Fill it in.");
    }

    /// <summary>Nothing is converted: a hash of a missing field would look as good as any other.</summary>
    private static string RequireText(Parameters parameters, string name) =>
        Js.AsString(parameters.Value(name)) ?? throw new NodeException(
            $"\"{name}\" must be text, but is "
            + (parameters.Has(name) ? $"of type {Js.TypeName(parameters.Value(name))}. " : "missing. ")
            + "Check the expression, or convert its result with String() or JSON.stringify().");

    private static string Encode(byte[] bytes, Parameters parameters) =>
        parameters.Text("encoding") == "base64" ? Convert.ToBase64String(bytes) : Convert.ToHexStringLower(bytes);

    private static string Generate(Parameters parameters)
    {
        var length = parameters.WholeNumber("stringLength");
        return parameters.Text("encodingType") switch
        {
            "uuid" => Guid.NewGuid().ToString(),
            _ when length is < 0 or > MaxRandomLength =>
                throw new NodeException($"\"stringLength\" is {length}. Use 0 to {MaxRandomLength}."),
            "hex" => RandomNumberGenerator.GetHexString(length, lowercase: true),
            "base64" => RandomNumberGenerator.GetString(AlphaNumeric, length),
            _ => RandomNumberGenerator.GetString(Printable, length),
        };
    }
}
