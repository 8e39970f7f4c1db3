using Wakeline.Core.Database;
using Wakeline.Core.Outbound;

namespace Wakeline.Core;

/// <summary>How this Wakeline presents itself to the outside. The settings decide; each has a fall-back.</summary>
internal sealed class Installation(Settings settings, Postgres postgres)
{
    private SigningSecret? _signingSecret = settings.SigningSecret;

    /// <summary>The base of callback URLs, ending in a slash.</summary>
    public Uri? PublicUrl { get; private set; } = settings.Nodes.PublicUrl;

    /// <summary>Offers an address at which a trusted caller reached us, for when no setting names one.</summary>
    public void ReachedAt(string origin) =>
        PublicUrl ??= Uri.TryCreate(origin, UriKind.Absolute, out var url) ? url : null;

    public async ValueTask<SigningSecret> SigningSecretAsync() => _signingSecret ??= (await postgres.QueryAsync(
        $"SELECT signing_key FROM wakeline_installation",
        row => new SigningSecret(row.Get<byte[]>("signing_key")))).Single();
}
