namespace Wakeline.Nodes.HttpRequest.Credentials;

/// <summary>A credential that is ready to be sent.</summary>
internal sealed record Login(Proof Proof, AllowedDomains Domains, AccessTokens? Tokens)
{
    public SecretMask Mask { get; } = MaskOf(Proof);

    private static SecretMask MaskOf(Proof proof)
    {
        // A service that quotes "Bearer abc" may as well quote "abc".
        var values = proof.Headers.Select(header => header.Value.Trim()).ToList();
        var mask = new SecretMask();
        mask.Add([.. proof.Hidden, .. values, .. values.Select(value => value.Split(' ', 2)[^1])]);
        return mask;
    }
}
