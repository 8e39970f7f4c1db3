using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Wakeline.Core;

namespace Wakeline.Functions.WebConsole;

/// <summary>The console as the build leaves it beside the app: one page, and assets that are named by hash.</summary>
internal sealed partial class ConsoleFiles
{
    private const string NoncePlaceholder = "NONCE_OF_THIS_REQUEST";

    /// <summary>
    /// The frame for a package's scripts has an origin of its own and can fetch nothing. The console hands it all that
    /// it runs and shows.
    /// </summary>
    private const string FramePolicy = "sandbox allow-scripts; default-src 'none'; script-src 'unsafe-inline'; "
        + "style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'self'";

    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "console");

    private readonly ConcurrentDictionary<string, ConsoleReply> _assets = new();

    /// <summary>Any path that is no file's gets the page, which reads the rest of its address itself.</summary>
    public ConsoleReply Find(string path) => path switch
    {
        "/frame.html" => ConsoleReply.Page(Encoding.UTF8.GetString(Read("frame.html")), FramePolicy),
        _ when path.StartsWith("/assets/", StringComparison.Ordinal) => _assets.GetOrAdd(path[1..], Asset),
        _ => Page(),
    };

    private static ConsoleReply Asset(string name) => AssetName().IsMatch(name)
        ? ConsoleReply.Asset(name, Read(name))
        : throw Missing(name);

    private static ConsoleReply Page()
    {
        var nonce = RandomNumberGenerator.GetHexString(32);
        var html = Encoding.UTF8.GetString(Read("index.html")).Replace(NoncePlaceholder, nonce);

        // The nonce is for the style sheet that the code editor makes. Scripts get none, and markup can be put into
        // the page only by the sanitiser. The comma starts a second policy, and both must hold: a frame can go to one
        // path of this origin, whatever name a proxy gives that, and so cannot send anything by going elsewhere.
        return ConsoleReply.Page(
            html,
            $"default-src 'none'; script-src 'self'; style-src 'self' 'nonce-{nonce}'; img-src 'self' data: blob:; "
            + "font-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
            + "require-trusted-types-for 'script'; trusted-types dompurify; frame-src 'self', "
            + "frame-src *:*/console/frame.html");
    }

    private static byte[] Read(string name)
    {
        var file = Path.Combine(Folder, name);
        return File.Exists(file) ? File.ReadAllBytes(file) : throw Missing(name);
    }

    private static RefusalException Missing(string name) =>
        new(Refusal.NotFound, "not_found", $"The console has no file \"{name}\".");

    [GeneratedRegex(@"^assets/[A-Za-z0-9_-]+(\.[A-Za-z0-9_-]+)+\z")]
    private static partial Regex AssetName();
}
