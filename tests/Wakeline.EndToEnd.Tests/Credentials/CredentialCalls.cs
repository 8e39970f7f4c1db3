namespace Wakeline.EndToEnd.Tests.Credentials;

internal static class CredentialCalls
{
    /// <summary>Returns the credential's path.</summary>
    public static async Task<string> AddCredentialAsync(this Api api, string type, object data) =>
        $"credentials/{(await api.PostAsync("credentials", new { name = Make.Name(), type, data })).Is(200).Id}";

    /// <summary>Tests a credential on a URL, and returns the status and the message in one text.</summary>
    public static async Task<string> TryAsync(this Api api, string credential, string? url)
    {
        var verdict = (await api.PostAsync($"{credential}/test", new { url })).Is(200);
        return verdict.Text("status") == "OK" ? "OK" : $"{verdict.Text("status")}: {verdict.Text("message")}";
    }
}
