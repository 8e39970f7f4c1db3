using System.Security.Cryptography.X509Certificates;

namespace Wakeline.Nodes.Logins;

internal static class Certificates
{
    /// <summary>Fetching from the URLs in a server's certificate would go round the network policy.</summary>
    public static X509ChainPolicy CheckedOffline() =>
        new() { DisableCertificateDownloads = true, RevocationMode = X509RevocationMode.NoCheck };
}
