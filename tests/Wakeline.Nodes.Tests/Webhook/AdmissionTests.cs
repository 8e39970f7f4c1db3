using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Wakeline.Nodes.Webhook;
using Wakeline.Workflows;
using static Wakeline.Nodes.Tests.Webhook.Called;

namespace Wakeline.Nodes.Tests.Webhook;

public class AdmissionTests
{
    private const string Credential = "{user: 'ann', password: 'a:b', name: 'X-Key', value: 'k', secret: 'short'}";

    [Theory]
    [InlineData("basicAuth", "authorization: basic YW5uOmE6Yg==", 200)]
    [InlineData("basicAuth", "authorization: Basic YW5uOmE=", 401)]
    [InlineData("basicAuth", "authorization: Basic !", 401)]
    [InlineData("basicAuth", "x-key: k", 401)]
    [InlineData("headerAuth", "x-key: k", 200)]
    [InlineData("headerAuth", "x-key: K", 403)]
    [InlineData("headerAuth", "other: k", 403)]
    [InlineData("jwtAuth", "x-key: k", 401)]
    [InlineData("jwtAuth", "authorization: Bearer a.b.c", 403)]
    [InlineData("jwtAuth", "authorization: Bearer ..", 403)]
    public async Task Only_the_secret_admits_and_it_stays_out_of_the_item(string method, string header, int status)
    {
        var result = await CallAsync(method, header);
        Assert.Equal((status, status == 200 ? 1 : 0), (result.Reply!.Status, result.Items.Count));
        Assert.All(result.Items, item => AssertJson("{accept: '*/*'}", item.Json["headers"]));
    }

    [Theory]
    [InlineData("{alg: 'HS256'}", "{sub: 'ann', exp: 1772366401}", "short", true)]
    [InlineData("{alg: 'HS256'}", "{exp: 1772366400}", "short", false)]
    [InlineData("{alg: 'HS256'}", "{exp: 'never'}", "short", false)]
    [InlineData("{alg: 'HS256'}", "{nbf: 1772366401}", "short", false)]
    [InlineData("{alg: 'HS256'}", "{}", "other", false)]
    [InlineData("{alg: 'none'}", "{}", "short", false)]
    [InlineData("{alg: 1}", "{}", "short", false)]
    [InlineData("{}", "{}", "short", false)]
    [InlineData("[]", "{}", "short", false)]
    public async Task Token_must_be_signed_and_valid_now(string header, string claims, string secret, bool admits)
    {
        var signed = $"{Encode(header)}.{Encode(claims)}";
        var signature = HMACSHA256.HashData(Encoding.UTF8.GetBytes(secret), Encoding.UTF8.GetBytes(signed));
        var result = await CallAsync(
            "jwtAuth", $"authorization: Bearer {signed}.{Base64Url.EncodeToString(signature)}");
        Assert.Equal(admits ? 200 : 403, result.Reply!.Status);
        Assert.All(result.Items, item => AssertJson(claims, item.Json["jwtPayload"]));
        Assert.All(result.Items, item => Assert.DoesNotContain(signed, item.Json.ToJsonString()));

        static string Encode(string literal) =>
            Base64Url.EncodeToString(Encoding.UTF8.GetBytes(Js.Stringify(TestWorkflow.Json(literal))));
    }

    [Theory]
    [InlineData("RS256")]
    [InlineData("PS384")]
    [InlineData("ES256")]
    public void Token_signed_with_a_private_key_passes_the_public_one(string algorithm)
    {
        using AsymmetricAlgorithm key = algorithm[0] == 'E' ? ECDsa.Create(ECCurve.NamedCurves.nistP256) : RSA.Create();
        var credential = new JsonObject
        {
            ["algorithm"] = algorithm,
            ["privateKey"] = key.ExportPkcs8PrivateKeyPem(),
            ["publicKey"] = key.ExportSubjectPublicKeyInfoPem().Replace('\n', ' '),
        };
        var token = JsonWebTokens.Sign(new() { ["sub"] = "ann" }, credential, Now);
        AssertJson("{sub: 'ann', iat: 1772366400}", JsonWebTokens.Verify(token, credential, Now));
    }

    [Theory]
    [InlineData("ours", "ours", null)]
    [InlineData("ours", null, null)]
    [InlineData(null, "ours", null)]
    [InlineData("ours", "other", "does not belong")]
    [InlineData(null, "garbage", "is no PEM key")]
    [InlineData(null, null, "has no privateKey")]
    public async Task Credential_is_tested_on_its_own_keys(string? privateKey, string? publicKey, string? complaint)
    {
        using var ours = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var other = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var node = new Called("webhook", 2, "{}", Credential);
        var credential = new JsonObject
        {
            ["algorithm"] = "ES256",
            ["privateKey"] = privateKey is null ? "" : ours.ExportPkcs8PrivateKeyPem(),
            ["publicKey"] = publicKey switch
            {
                "ours" => ours.ExportSubjectPublicKeyInfoPem(),
                "other" => other.ExportSubjectPublicKeyInfoPem(),
                _ => publicKey,
            },
        };

        var problem = await Record.ExceptionAsync(() => JsonWebTokens.Use.Test!(node.Context, credential));
        Assert.Matches(complaint ?? "^passed$", problem?.Message ?? "passed");
    }

    [Fact]
    public async Task Blank_secret_admits_nobody() => await Assert.ThrowsAsync<NodeException>(
        () => CallAsync("headerAuth", "x-key: ", "{name: 'X-Key', value: ''}"));

    private static async Task<WebhookResult> CallAsync(string method, string header, string credential = Credential)
    {
        using var node = new Called("webhook", 2, $"{{authentication: '{method}'}}", credential);
        return await new WebhookNode().ReceiveAsync(node.Context, Request("GET", "", header, "accept: */*"));
    }
}
