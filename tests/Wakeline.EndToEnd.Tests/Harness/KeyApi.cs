using System.Text.Json;

namespace Wakeline.EndToEnd.Tests.Harness;

/// <summary>A stored key, and the API as its holder sees it.</summary>
internal sealed record Holder(JsonNode Key, Api Api)
{
    public string Secret => Key.Text("secret");

    public string Owner => Key.Text("owner");

    public string Inbox => Key.Text("inbox");
}

internal static class KeyApi
{
    public static async Task<Holder> MakeKeyAsync(this TestServer server, string scope, object? grants = null)
    {
        var request = JsonSerializer.SerializeToNode(grants ?? new { })!;
        request["name"] ??= Make.Name();
        request["scope"] = scope;
        var key = (await server.Api.PostAsync("keys", request)).Is(201);
        return new Holder(key, new Api(server.Url, key.Text("secret")));
    }

    /// <summary>Checks for a 403 that names what is lacking.</summary>
    public static void IsForbidden(this Answer answer, string words)
    {
        answer.IsProblem(403, "forbidden");
        Assert.Contains(words, answer.Json.Text("detail"));
    }
}
