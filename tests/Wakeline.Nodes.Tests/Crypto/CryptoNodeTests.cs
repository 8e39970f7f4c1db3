using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests.Crypto;

public class CryptoNodeTests
{
    [Theory]
    [InlineData(1, "", "33fcd01258e6ba07ef405dc9e721f3a7")]
    [InlineData(2, "", "7dfbe0eab96510b11c9a2671d83019cd52953211294db5f917ffa0b7cc84f534")]
    [InlineData(1, "type: 'SHA3-256'", "f21148a658af10360be5f0e53a4cbb0427ff6c964314d86f6a2781292afdb839")]
    [InlineData(1, "action: 'hmac', type: 'SHA1', secret: 'kü', encoding: 'base64'", "dM0VS9dRlejvOgrLeVZhVzphsEo=")]
    public async Task Text_is_hashed_as_UTF8(double version, string settings, string expected) =>
        (await TestWorkflow.RunNodeAsync("crypto", version, $"{{value: 'hé', {settings}}}", "[{id: 1}]"))
            .AssertOutput($"[{{id: 1, data: '{expected}'}}]");

    [Fact]
    public async Task File_is_hashed_and_dropped()
    {
        var input = new Item([]).WithFile("data", new BinaryData("hé"u8.ToArray(), "text/plain"));

        var run = await TestWorkflow.RunNodeAsync("crypto", 1, "{binaryData: true, dataPropertyName: 'a.b'}", input);

        run.AssertOutput("[{'a.b': '33fcd01258e6ba07ef405dc9e721f3a7'}]");
        Assert.Null(run.Items()[0].Binary);
    }

    [Fact]
    public async Task Version_2_takes_its_secret_from_a_credential()
    {
        var credential = new JsonObject { ["hmacSecret"] = "kü" };
        var host = TestWorkflow.DefaultHost with { FindCredential = (_, _) => new(credential) };
        const string Parameters = "{action: 'hmac', type: 'MD5', value: 'hé', encoding: 'base64'}";

        var run = await new TestWorkflow { Host = host }
            .Then("Node", "crypto", 2, Parameters, "{credentials: {crypto: {name: 'Key'}}}")
            .RunAsync();

        run.AssertOutput("[{data: 'Qy4aU2+JHyRJ1KzDuUnr/w=='}]");
    }

    [Fact]
    public async Task Rsa_key_signs_however_it_was_saved()
    {
        using var key = RSA.Create(2048);
        var expected = key.SignData("hé"u8, HashAlgorithmName.SHA384, RSASignaturePadding.Pkcs1);
        var pem = key.ExportPkcs8PrivateKeyPem();
        string[] forms = [pem, key.ExportRSAPrivateKeyPem(), pem.Replace('\n', ' '), pem.Replace("\n", "\r\n")];

        foreach (var text in forms)
        {
            Assert.Equal(expected, await SignAsync("sha384WithRSAEncryption", text));
        }
    }

    [Fact]
    public async Task Elliptic_key_signs_in_DER()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);

        var signature = await SignAsync("sha256", key.ExportECPrivateKeyPem());

        Assert.True(
            key.VerifyData("hé"u8, signature, HashAlgorithmName.SHA256, DSASignatureFormat.Rfc3279DerSequence));
    }

    [Theory]
    [InlineData("", "^[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$")]
    [InlineData("encodingType: 'hex', stringLength: 33", "^[0-9a-f]{33}$")]
    [InlineData("encodingType: 'base64'", "^[0-9a-zA-Z]{32}$")]
    [InlineData("encodingType: 'ascii'", "^[!-~]{32}$")]
    public async Task Each_item_gets_its_own_random_text(string settings, string pattern)
    {
        var run = await TestWorkflow.RunNodeAsync("crypto", 2, $"{{action: 'generate', {settings}}}", "[{}, {}]");

        var texts = run.Items().Select(item => (string)item.Json["data"]!).ToHashSet();
        Assert.Equal(2, texts.Count);
        Assert.All(texts, text => Assert.Matches(pattern, text));
    }

    [Theory]
    [InlineData(1, "value: '={{ $json.typo }}'", "\"value\" must be text, but is missing.")]
    [InlineData(1, "action: 'sign', value: 'a', algorithm: 'sha1', privateKey: 'x'", "private key cannot be read")]
    [InlineData(
        1,
        "action: 'sign', value: 'a', algorithm: 'sha1', privateKey: '-----BEGIN PRIVATE KEY----- AAAA -----END'",
        "private key cannot be read")]
    [InlineData(1, "action: 'generate', encodingType: 'hex', stringLength: 1e12", "Use 0 to 1000000.")]
    [InlineData(2, "action: 'encrypt', value: 'a'", "The action \"encrypt\" is not implemented.")]
    public async Task Bad_input_is_named(double version, string settings, string message) =>
        (await TestWorkflow.RunNodeAsync("crypto", version, $"{{{settings}}}")).AssertError(message);

    private static async Task<byte[]> SignAsync(string algorithm, string key)
    {
        var parameters = $"{{action: 'sign', value: 'hé', algorithm: '{algorithm}', privateKey: {Js.Stringify(key)}}}";
        var run = await TestWorkflow.RunNodeAsync("crypto", 1, parameters);
        return Convert.FromHexString((string)run.Items()[0].Json["data"]!);
    }
}
