using System.Text;
using System.Text.RegularExpressions;
using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Digests;
using Org.BouncyCastle.Crypto.Macs;
using Org.BouncyCastle.Crypto.Parameters;
using Org.BouncyCastle.Security;

namespace Wakeline.Nodes.Crypto;

/// <summary>Hashes by OpenSSL's names. They are Bouncy Castle's, since .NET's vary with the system.</summary>
internal static partial class Hashes
{
    public static IDigest Find(string name) => Wrapping().Replace(name, "").ToUpperInvariant() switch
    {
        "MD5" => new MD5Digest(),
        "SHA1" or "SHA1-2" => new Sha1Digest(),
        "SHA224" => new Sha224Digest(),
        "SHA256" => new Sha256Digest(),
        "SHA384" => new Sha384Digest(),
        "SHA512" => new Sha512Digest(),
        "SHA512-224" or "SHA512/224" => new Sha512tDigest(224),
        "SHA512-256" or "SHA512/256" => new Sha512tDigest(256),
        "SHA3-224" => new Sha3Digest(224),
        "SHA3-256" => new Sha3Digest(256),
        "SHA3-384" => new Sha3Digest(384),
        "SHA3-512" => new Sha3Digest(512),
        "RIPEMD" or "RIPEMD160" or "RMD160" => new RipeMD160Digest(),
        "SM3" => new SM3Digest(),
        _ => throw new NodeException($"The hash \"{name}\" cannot be used here. Choose another, such as SHA256."),
    };

    public static byte[] Hmac(string hash, string secret, byte[] data)
    {
        var mac = new HMac(Find(hash));
        mac.Init(new KeyParameter(Encoding.UTF8.GetBytes(secret)));
        return MacUtilities.DoFinal(mac, data);
    }

    /// <summary>The parts of a name that say how a hash is used rather than which it is.</summary>
    [GeneratedRegex("^(RSA-|ssl3-|id-rsassa-pkcs1-v1_5-with-)|WithRSA(Encryption)?$")]
    private static partial Regex Wrapping();
}
