using System.Text.RegularExpressions;
using Org.BouncyCastle.Asn1;
using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Digests;
using Org.BouncyCastle.Crypto.Parameters;
using Org.BouncyCastle.Crypto.Signers;
using Org.BouncyCastle.OpenSsl;

namespace Wakeline.Nodes.Crypto;

/// <summary>Signs as OpenSSL does: PKCS #1 v1.5 with an RSA key, and a DER sequence with an EC or DSA key.</summary>
internal static partial class Signatures
{
    private static readonly DerObjectIdentifier Sm3WithRsa = new("1.2.156.10197.1.504");

    public static byte[] Sign(string algorithm, string privateKey, byte[] data)
    {
        var (hash, key) = (Hashes.Find(algorithm), ReadKey(privateKey));
        ISigner signer = key switch
        {
            RsaKeyParameters when hash is SM3Digest => new RsaDigestSigner(hash, Sm3WithRsa),
            RsaKeyParameters => new RsaDigestSigner(hash),
            ECPrivateKeyParameters => new DsaDigestSigner(new ECDsaSigner(), hash),
            DsaPrivateKeyParameters => new DsaDigestSigner(new DsaSigner(), hash),
            _ => throw new NodeException("This kind of private key takes no choice of hash. Use an RSA or EC key."),
        };
        signer.Init(forSigning: true, key);
        signer.BlockUpdate(data);
        return signer.GenerateSignature();
    }

    private static AsymmetricKeyParameter ReadKey(string text)
    {
        const string Problem = "The private key cannot be read. Give it in PEM form and without a passphrase, "
            + "from -----BEGIN to the last dash.";

        // A key that has been through a one-line field has spaces or a written \n where its line breaks were.
        var block = Block().Match(text.Replace("\\n", "\n"));
        var (label, body) = (block.Groups["label"].Value, block.Groups["body"].Value.Trim().Replace(' ', '\n'));
        var pem = $"-----BEGIN {label}-----\n{body}\n-----END {label}-----";
        try
        {
            using var reader = new PemReader(new StringReader(pem));
            return (block.Success ? reader.ReadObject() : null) switch
            {
                AsymmetricCipherKeyPair pair => pair.Private,
                AsymmetricKeyParameter { IsPrivate: true } key => key,
                _ => throw new NodeException(Problem),
            };
        }
        catch (Exception error) when (error is IOException or FormatException or ArgumentException)
        {
            throw new NodeException(Problem, error);
        }
    }

    [GeneratedRegex("-----BEGIN (?<label>([A-Z]+ )?PRIVATE KEY)-----(?<body>[^-]+)-----END")]
    private static partial Regex Block();
}
